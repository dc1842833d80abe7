import {existsSync, lstatSync} from 'node:fs'
import {type DialectName, dialectNames} from 'checklist-format/internal/dialects'
import {ownSyntax} from 'checklist-format/internal/syntax'
import {editFile, missingInput} from '../edit/edit-file.js'
import {findSources} from '../input/find.js'
import {note} from '../output/failure.js'
import {print} from '../output/terminal.js'
import type {Command} from '../program/command.js'
import type {Flags} from '../program/flags.js'
import {configName} from '../project/config.js'
import {itemsIn} from '../project/file.js'
import {readProject} from '../project/read.js'
export default {
  description: `write a ${configName} for this folder, with the dialects that its files use`,
  operands: false,
  options: [],
  examples: ['init'],
  run
} satisfies Command

/** Numbers and `@` are also just text, so a few of them make no dialect. */
const leastShare: Partial<Record<DialectName, number>> = {github: 0.02, numbered: 0.02}

async function run(_: string[], flags: Flags): Promise<void> {
  const refuse = (): never => {
    throw new Error(`Cannot write ${configName}: it is there already`)
  }
  if (lstatSync(configName, {throwIfNoEntry: false})) refuse()

  // A config further up describes another project.
  const seen = new Map<DialectName, number>()
  const plain = {...flags, config: undefined, syntax: ownSyntax, seen, quiet: true}
  const tasks = (await readProject(await findSources(['.'], plain), plain)).flatMap(itemsIn).length
  const found = dialectNames.filter((name) => (seen.get(name) ?? 0) > tasks * (leastShare[name] ?? 0))
  const named = flags.dialects === flags.config?.dialects ? undefined : flags.dialects
  const dialects =
    named ??
    found.filter(
      (name) => !(name === 'github' && found.includes('gitlab')) && !(name === 'numbered' && found.includes('kiro'))
    )

  const schema = 'node_modules/remark-checklist-cli/config.schema.json'
  const config = {...(existsSync(schema) && {$schema: `./${schema}`}), files: ['.'], dialects, encoding: flags.encoding}
  await editFile(missingInput(configName), (text) => (text ? refuse() : `${JSON.stringify(config, undefined, 2)}\n`))

  const rare = [...seen].filter(([name]) => !found.includes(name) && !dialects.includes(name))
  print(`Wrote ${configName}, with ${dialects.length > 0 ? `the dialects ${dialects.join(', ')}` : 'no dialect'}\n`)
  for (const [name, count] of rare)
    note(flags, configName, `Left out \`${name}\`, which only ${count} of ${tasks} tasks seem to use`)
}
