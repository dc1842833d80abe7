import {existsSync, lstatSync} from 'node:fs'
import {configName, resolveSettings, suggestDialects} from 'checklist-project/internal'
import {missingInput} from 'checklist-project/internal/write'
import {rewriteFile} from '../edit/rewrite.js'
import type {Command} from '../flags/command.js'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {print} from '../output/terminal.js'
import {readWithoutWarnings} from '../read/project.js'

export default {
  description: `write a ${configName} for this folder, with the dialects that its files use`,
  operands: false,
  flags: {},
  examples: ['init'],
  run: (_operands, _options, run) => init(run)
} satisfies Command

const schema = 'node_modules/remark-checklist-cli/config.schema.json'

async function init(run: Run): Promise<void> {
  if (lstatSync(configName, {throwIfNoEntry: false})) refuse()

  // A config further up describes another project.
  const options = {config: false, encoding: run.settings.encoding, from: run.settings.from} as const
  const plain = {options, settings: resolveSettings(options), quiet: true, hints: []}
  const suggested = suggestDialects(readWithoutWarnings(['.'], plain, {}).model)
  const dialects = run.options.dialects ?? suggested.dialects

  const config = {
    ...(existsSync(schema) && {$schema: `./${schema}`}),
    files: ['.'],
    dialects,
    encoding: options.encoding
  }
  await rewriteFile(missingInput(configName, run.settings), run, (text) =>
    text ? refuse() : `${JSON.stringify(config, undefined, 2)}\n`
  )

  print(`Wrote ${configName}, with ${dialects.length > 0 ? `the dialects ${dialects.join(', ')}` : 'no dialect'}\n`)
  for (const [name, count] of suggested.rare)
    if (!dialects.includes(name))
      note(run, configName, `Left out \`${name}\`, which only ${count} of ${suggested.tasks} tasks seem to use`)
}

function refuse(): never {
  throw new Error(`Cannot write ${configName}: it is there already`)
}
