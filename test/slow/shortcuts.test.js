import {readdirSync, readFileSync} from 'node:fs'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {dialectDocuments, document} from '../support/arbitraries.js'
import {project} from '../support/command.js'

const folder = new URL('../fixtures/', import.meta.url)
const fixtures = readdirSync(folder, {recursive: true})
  .filter((name) => /\.mdx?$/.test(name))
  .map((name) => [`fixtures/${name}`, readFileSync(new URL(name, folder), 'utf8')])

// Sections with no task that still have a say.
const reaching = [
  '> # Plan\n\n# Plan\n\n- [ ] a\n',
  '# Notes\n\n- ## Plan\n\n# Plan\n\n- [ ] a\n',
  '# Plan\n\n- [ ] a [a:ana] [attach:b][c]\n\n# Links\n\n> [a:ana]: x\n\n[c]: ./c.pdf\n',
  '# Notes\n\nA[^a]\n\n# Plan[^b]\n\n- [ ] a\n\n# End\n\n[^a]: a\n[^b]: b\n',
  '# Notes\n\n<!--lint disable-->\n\n# Plan\n\n- [ ] a [pri:9]\n',
  '# Notes\n\n%% a\n\n# Plan\n\n- [ ] a\n\n# End\n\nb %%\n\n- [ ] c\n',
  '---\ntitle: T\nauthor: ana\n---\n\nText\n\n# Plan\n\n- [ ] a\n',
  '# Plan\n\n- [ ] a\n\n# Tick\n\n```tick\n- b\n```\n\n# Stray\n\n-[?] c\n',
  `# Plan\n\n- [ ] a\n\n# Deep\n\n${Array.from({length: 102}, (_, level) => `${'  '.repeat(level)}- b\n`).join('')}`
].map((source, index) => [`reaching/${index}.md`, source])

// What can hide a heading, or seems to.
const line = fc.constantFrom(
  ...[
    '```',
    '````',
    '~~~',
    '``` a`',
    '<!--',
    '-->',
    '<!-- a -->',
    '<div>',
    '<a>',
    '<pre>',
    '</pre>',
    '- ```',
    '> ```',
    '- <!--',
    '===',
    '-',
    'Text'
  ].flatMap((each) => [each, each, ` ${each}`, `  ${each}`, `    ${each}`]),
  ...Array.from({length: 12}, () => [
    '',
    '## Plan',
    '## Plan 1',
    '## Other',
    '- [ ] a',
    '- b',
    '',
    'Some more words of prose.'
  ]).flat(),
  '## [Plan](a)',
  '## Checklist',
  '## 計画',
  '# Plan',
  '[id:other]',
  '##\tPlan',
  '##',
  '### Part',
  '#### Detail',
  'a\u2028## Plan',
  '- [a:ana] [] b',
  'a = []'
)
const tangled = fc
  .sample(fc.tuple(fc.array(line, {minLength: 15, maxLength: 40}), fc.constantFrom('\n', '\n', '\r\n')), {
    seed: Number(process.env.SEED ?? 7),
    numRuns: 300 * Number(process.env.FUZZ ?? 1)
  })
  .map(([lines, ending], index) => [`tangled/${index}.md`, lines.join(ending)])

const generated = [document, ...dialectDocuments.map(([, each]) => each)]
  .flatMap((each) =>
    fc.sample(each, {seed: Number(process.env.SEED ?? 7), numRuns: 25 * Number(process.env.FUZZ ?? 1)})
  )
  .map((source, index) => [`generated/${index}.md`, source])

function compare(files, command, node) {
  const {run} = project(files)
  const [quick, slow] = ['', 'off'].map((value) => run(command, {env: {CHECKLIST_SHORTCUTS: value}, node}))
  expect(quick.stdout.length + quick.stderr.length).toBeGreaterThan(5000)
  return [quick, slow]
}

test.each([
  'json . --text markdown --scope document',
  'list . --json --today 2027-06-01',
  'status . --json --today 2027-06-01 --dialect obsidian,gitlab,kiro',
  'check . --today 2027-06-01 --report json'
])('`checklist %s` gives the same where it skips files and sections with no task', (command) => {
  const [quick, slow] = compare(Object.fromEntries([...fixtures, ...reaching, ...tangled, ...generated]), command)
  expect(quick).toEqual(slow)
})

test.each(['list . --json --today 2027-06-01', 'check . --report json --dialect obsidian --box >=none'])(
  '`checklist %s` gives the same with a second thread',
  (command) => {
    const padding = `\n\n# Prose\n\n${'Some words. '.repeat(6000)}\n`
    const chain = Array.from({length: 5000}, (_, index) => `- [ ] a [id:c${index}] [after:c${index + 1}]\n`).join('')
    const files = {
      ...Object.fromEntries([...generated, ...reaching].map(([name, source]) => [name, source + padding])),
      'z/binary.md': Buffer.alloc(100, '\0\x01\xff', 'latin1'),
      'z/chain.md': chain,
      'z/latin.md': Buffer.from('- [ ] café [after:c1]\n', 'latin1'),
      // Two cores, a slow main thread so that the other gets its share, and word of what that has read.
      'slow.cjs': `const threads = require('node:worker_threads')
        require('node:os').availableParallelism = () => 2
        const {Worker} = threads
        threads.Worker = class extends Worker {
          constructor(url, options) {
            super(url, options)
            const {claims} = options.workerData
            while (!Atomics.load(claims, claims.length >> 1)) Atomics.wait(claims, 0, 0, 10)
          }
        }
        let told = false
        const {receiveMessageOnPort} = threads
        threads.receiveMessageOnPort = (port) => {
          const reply = receiveMessageOnPort(port)
          if (reply && !told) console.error('thread replied')
          told = true
          return reply
        }
        require('node:module').syncBuiltinESMExports()`
    }
    const [quick, slow] = compare(files, command, ['--require', './slow.cjs'])
    expect(quick.stderr).toContain('thread replied\n')
    expect({...quick, stderr: quick.stderr.replace('thread replied\n', '')}).toEqual(slow)
  },
  60_000
)
