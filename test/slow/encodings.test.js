import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {checklistsOf} from '../support/pipeline.js'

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

describe('--encoding', () => {
  const bytes = (text) => Buffer.from(text, 'latin1')

  test.each([
    ['cp1251', '\xD7\xE0\xE9', 'Чай'],
    ['ISO-8859-16', '\xAA', 'Ș'],
    // Both spellings of one character, and a second byte that is a backslash.
    ['sjis', '\x87\x90\x81\xE0\x95\x5C', '≒≒表'],
    // These two can be read, but the standard does not write them.
    ['euc-jp', '\x8F\xB0\xA1', '丂'],
    ['big5', '\x88\x62\x87\x40', 'Ê̄䏰'],
    ['gb18030', '\x80\x94\x39\xFC\x36', '€😀'],
    ['iso-2022-jp', '\x1B$@F|K\\\x1B(B', '日本']
  ])('%s is read, and an edit changes only its own bytes', (label, written, text) => {
    const {run, read} = project({'a.md': bytes(`- [ ] ${written} [dd:2027-03-01] [recur:daily]\r\n\r\n${written}`)})
    const {stdout, stderr} = run(`done a.md:1 --encoding ${label} --today 2027-03-01`)
    expect([stdout, stderr]).toEqual([expect.stringContaining(`[x] ${text} `), expect.stringContaining('Added')])
    expect(read('a.md', 'latin1')).toMatch(/^- \[x\] /)
    const [first, , , last] = read('a.md', 'latin1').split('\r\n')
    expect([first, last]).toEqual([`- [x] ${written} [dd:2027-03-01] [recur:daily]`, written])
    expect(run(`list a.md --state open --encoding ${label}`).stdout).toContain(`[ ] ${text} `)
  })

  test('what the encoding lacks is written as a reference, and the summary is then fresh', () => {
    const {run, read} = project({'a.md': bytes('# Task summary\n\n# \xFE\n\n- [ ] a\n')})
    expect(run('summary a.md --write --encoding koi8-r').status).toBe(0)
    expect(read('a.md', 'latin1')).toContain('[\xFE](#\xDE) &#8212; 0/1')
    expect(run('summary a.md --check --encoding koi8-r').status).toBe(0)
  })

  test('leaves Unicode as it is, and is named by the note on a guess', () => {
    const {run} = project({'a.md': '- [ ] é\n', 'b.md': bytes('- [ ] \xD7\n')})
    expect(run('list . --encoding windows-1251')).toMatchObject({stdout: 'a.md:1 [ ] é\nb.md:1 [ ] Ч\n', stderr: ''})
    expect(run('list .').stderr).toMatch(/^b.md: .*Windows-1252.*--encoding/)
  })

  test.each([
    ['klingon', 'Unexpected encoding `klingon`'],
    ['iso-2022-kr', 'Unexpected encoding'],
    ['shift_jis', 'a.md:1:7: Unexpected byte that is not `shift_jis`'],
    ['utf8', 'a.md:1:7: Unexpected byte that is not UTF-8']
  ])('%s is refused', (label, cause) => {
    expect(project({'a.md': bytes('- [ ] \x81\n')}).run(`done a.md:1 --encoding ${label}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause)
    })
  })
})
