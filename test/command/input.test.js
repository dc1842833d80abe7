import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {checklistsOf} from '../support/pipeline.js'
import {filesOf, json, task} from './samples.js'

describe('finding files', () => {
  const tree = {
    '.git/x.md': task,
    '.gitignore': 'build/\n*.tmp.md\n',
    '.github/pr.md': task,
    'a.md': task,
    'a.tmp.md': task,
    'build/b.md': task,
    'node_modules/x/c.md': task,
    'docs/.gitignore': '!keep.tmp.md\n/d.md\n',
    'docs/d.md': task,
    'docs/keep.tmp.md': task,
    'docs/x.tmp.md': task,
    'docs/e.MDX': task,
    'docs/f.tick': '- a',
    'docs/g.json': json,
    'package.json': '{"name": 1,}',
    'notes.txt': task
  }

  test.each([
    ['.', ['.github/pr.md', 'a.md', 'docs/e.MDX', 'docs/f.tick', 'docs/g.json', 'docs/keep.tmp.md']],
    ['docs a.md ./a.md', ['docs/e.MDX', 'docs/f.tick', 'docs/g.json', 'docs/keep.tmp.md', 'a.md']],
    ['**/*.md', ['.github/pr.md', 'a.md', 'docs/keep.tmp.md']],
    ['build a.tmp.md notes.txt', ['build/b.md', 'a.tmp.md', 'notes.txt']]
  ])('%s', (paths, expected) => {
    const result = project(tree).run(`list --json ${paths}`)
    expect([filesOf(result), result.stderr]).toEqual([expected, ''])
  })

  test('one bad file does not stop the others', () => {
    const result = project({'a.checklist.json': '{', 'b.md': task}).run('list --json . missing.md')
    expect([result.status, filesOf(result), result.stderr.trim().split('\n').length]).toEqual([2, ['b.md'], 2])
  })

  test.each([
    ['', task],
    ['', `\`\`\`json\n[${json}]\n\`\`\`\n`],
    ['', '-- Title\n- a'],
    [' --from tick', '- a']
  ])('standard input%s: %j', (flags, input) => {
    expect(JSON.parse(project().run(`json -${flags}`, {input}).stdout)[0].items).toEqual([{id: '1', text: 'a'}])
  })
})

describe('encodings', () => {
  const text = '# Task summary\r\n# Café\r\n- [ ] “5 €” [a:zoë]\r\n'
  const legacy = {'“': '\x93', '”': '\x94', '€': '\x80', '—': '\x97'}

  test.each([
    ['UTF-8 with a mark', (value) => Buffer.from(`\uFEFF${value}`)],
    ['UTF-16 LE', (value) => Buffer.from(`\uFEFF${value}`, 'utf16le')],
    ['UTF-16 BE', (value) => Buffer.from(`\uFEFF${value}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', (value) => Buffer.from(value, 'utf16le')],
    [
      'Windows-1252',
      (value) =>
        Buffer.from(
          value.replace(/[“”€—]/g, (character) => legacy[character]),
          'latin1'
        )
    ]
  ])('%s is read alike, and kept by edits', (name, encode) => {
    const {run, read} = project({'a.md': encode(text)})
    const {stdout, stderr} = run('json a.md')
    expect(JSON.parse(stdout)).toEqual(checklistsOf(text))
    expect(stderr.includes('Windows-1252')).toBe(name === 'Windows-1252')
    expect([run('done a.md:3').status, run('summary a.md --write').status]).toEqual([0, 0])
    expect(read('a.md', null)).toEqual(
      encode(
        text
          .replace('[ ]', '[x]')
          .replace('# Café', '\r\nTotal: 1/1 (100%)\r\n\r\n- [Café](#café) — 1/1 (100%)\r\n\r\n# Café')
      )
    )
  })
})
