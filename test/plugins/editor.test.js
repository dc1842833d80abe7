import {spawn} from 'node:child_process'
import {symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkStringify from 'remark-stringify'
import {expect, onTestFinished, test} from 'vitest'
import {createMessageConnection, StreamMessageReader, StreamMessageWriter} from 'vscode-jsonrpc/node'
import {environment, project, root} from '../support/command.js'
import {lifter} from '../support/pipeline.js'

test.each([
  ['- [ ] a [DUE: 04/03/2027]', ['- [ ] a [DUE: 2027-04-03]', '- [ ] a [DUE: 2027-03-04]']],
  ['- [ ] a 📅 04/03/2027', ['- [ ] a 📅 2027-04-03', '- [ ] a 📅 2027-03-04']],
  ['- [ ] a [pri:1][pri:2]', ['- [ ] a [pri:1]']],
  ['- [ ] a \\[a:me@example.com]', ['- [ ] a [a:me@example.com]']],
  ['> - [x]a', ['> - [x] a']],
  ['1.\u00A0[ ] a', ['1. [ ] a']],
  ['- \\[ \\] a', ['- [ ] a']],
  ['- [ ] a [asignee:x]', ['- [ ] a [assignee:x]']],
  ['- [ ] a [dd:soon]', undefined]
])('the quick fixes of %j', (source, fixed) => {
  const processor = lifter({lift: {dialects: ['obsidian']}})
    .use(remarkLintChecklist)
    .use(remarkStringify)
  const [{place, actual, expected}] = processor.processSync(source).messages
  expect(actual).toBe(source.slice(place.start.offset, place.end.offset))
  expect(
    expected?.map((value) => source.slice(0, place.start.offset) + value + source.slice(place.end.offset))
  ).toEqual(fixed)
})

test('a language server sends a diagnostic, and its quick fix mends the text', async () => {
  const {cwd, path} = project({
    'package.json': '{}',
    '.remarkrc': '{"plugins": ["remark-gfm", "remark-lint-checklist"]}',
    'server.mjs': `import {createUnifiedLanguageServer} from 'unified-language-server'
      createUnifiedLanguageServer({pluginPrefix: 'remark', processorName: 'remark', processorSpecifier: 'remark', rcName: '.remarkrc'})`
  })
  symlinkSync(join(root, 'node_modules'), path('node_modules'))
  const server = spawn(process.execPath, ['server.mjs', '--stdio'], {cwd, env: environment()})
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin)
  )
  onTestFinished(() => {
    connection.dispose()
    server.kill()
  })
  connection.listen()
  const published = () =>
    new Promise((resolve) =>
      connection.onNotification('textDocument/publishDiagnostics', ({diagnostics}) => resolve(diagnostics))
    )
  const uri = pathToFileURL(path('plan.md')).href
  const text = '- [ ] 😀 Pay [due 2027-03-01] now\n'

  await connection.sendRequest('initialize', {processId: null, rootUri: pathToFileURL(cwd).href, capabilities: {}})
  const first = published()
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: {uri, languageId: 'markdown', version: 1, text}
  })
  const diagnostics = await first
  expect(diagnostics).toMatchObject([{code: 'checklist-suspect-field', source: 'remark-lint'}])

  const [action] = await connection.sendRequest('textDocument/codeAction', {
    textDocument: {uri},
    range: diagnostics[0].range,
    context: {diagnostics}
  })
  const [{range, newText}] = action.edit.changes[uri]
  const mended = text.slice(0, range.start.character) + newText + text.slice(range.end.character)
  expect([action.kind, mended]).toEqual(['quickfix', '- [ ] 😀 Pay [due:2027-03-01] now\n'])

  const second = published()
  await connection.sendNotification('textDocument/didChange', {
    textDocument: {uri, version: 2},
    contentChanges: [{text: mended}]
  })
  expect(await second).toEqual([])
})
