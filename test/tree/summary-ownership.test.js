import fc from 'fast-check'
import {updateSummary} from 'mdast-util-checklist'
import {format} from 'prettier'
import {describe, expect, test} from 'vitest'
import {check} from '../support/arbitraries.js'
import {checklistsOf, convert, lines, summarize} from '../support/pipeline.js'

const inTree = (source, options) => String(summarize(source, options))
const ways = [
  ['plugin', inTree],
  ['edit', updateSummary]
]
const pack = '## Pack\n\n* [x] Tent [a:ana]\n\n## Go\n\n* [ ] Drive\n'
const page = (under, body = pack) => `## Task summary\n\n${under}\n\n${body}`
const [oldTotal, oldPack, oldGo] = ['Total: 0/9 (0%)', '* [Pack](#pack) — 0/9 (0%)', '* [Go](#go) — 9/9 (100%)']
const [total, newPack, newGo] = ['Total: 1/2 (50%)', '* [Pack](#pack) — 1/1 (100%)', '* [Go](#go) — 0/1 (0%)']
const old = `${oldTotal}\n\n${oldPack}\n${oldGo}`
const fresh = `${total}\n\n${newPack}\n${newGo}`

describe.each(ways)('%s', (name, update) => {
  test.each([
    ['a second copy', `${old}\n\nSee below.\n\n${old}`, `${fresh}\n\nSee below.`],
    ['a note in the second copy', `${old}\n\nSee below.\n\n${old}, soon`, `See below.\n\n${fresh}, soon`],
    ['lines around the total', `Now:\n${oldTotal}\nand more`, `Now:\n${total}\nand more\n\n${newPack}\n${newGo}`],
    ['a sentence joined to the total', `See below. ${old}`, `See below. ${fresh}`],
    ['a total in other words', old.replace('Total', 'Gesamt'), fresh],
    [
      'counts between total and entries',
      old.replace('\n\n', '\n\nLast sprint: 12/20 (60%)\n\n'),
      fresh.replace('\n\n', '\n\nLast sprint: 12/20 (60%)\n\n')
    ],
    [
      'a note between entries',
      `${oldTotal}\n\n${oldPack}\n\nNote.\n\n${oldGo}`,
      `${total}\n\n${newPack}\n\nNote.\n\n${newGo}`
    ],
    [
      'a renamed section',
      `${oldTotal}\n\n* [Load](#load) — 0/0\n* mine\n${oldGo}`,
      `${total}\n\n${newPack}\n* mine\n${newGo}`
    ],
    ['moved sections', `${oldTotal}\n\n${oldGo} **soon**\n${oldPack}`, `${fresh} **soon**`],
    ['old dates', `${old}, 2 overdue,\n  next due 2020-01-01, ask Kim`, `${fresh}, ask Kim`],
    ['another prefix', `${old.replaceAll('#', '#x-')} soon`, `${fresh} soon`],
    [
      'bullets of options that are off',
      `${old}\n  * bob: 9/9 (100%)\n  * [Done](#go)\n  * [See](#pack)`,
      `${fresh}\n  * [See](#pack)`
    ],
    ['counts under an entry', `${old}\n  * Last sprint: 12/20 (60%)`, `${fresh}\n  * Last sprint: 12/20 (60%)`],
    [
      'words after an assignee',
      `${oldTotal}\n\n${oldPack}\n  * ana: 0/9 (0%), on leave`,
      `${total}\n\n${newPack}\n  * ana: 1/1 (100%), on leave\n${newGo}`
    ],
    ['an assignee cut off from its entry', `${old}\n* mine\n  * ana: 9/9 (100%)`, `${fresh}\n* mine`],
    ['the author’s counts by name', `${old}\n* May\n  * ana: 3/5 (60%)`, `${fresh}\n* May\n  * ana: 3/5 (60%)`],
    ['a joined total and a second copy', `See below. ${old}\n\n${old}`, `See below. ${fresh}`],
    ['a hidden entry with a note', `${old} soon`, `${fresh} soon`, {skip: 'go'}],
    [
      'numbers',
      `${oldTotal}\n\n1. ${oldGo.slice(2)} soon`,
      `${total}\n\n1. ${newPack.slice(2)}\n2. ${newGo.slice(2)} soon`,
      {ordered: true}
    ],
    ['a Tick fence above a copy', `${total}\n\n\`\`\`tick\n- a\n\`\`\`\n\n${oldTotal}`, undefined]
  ])('%s', (_, before, after, options) => {
    const result = update(page(before), options)
    if (after) expect(result).toBe(page(after))
    else expect(result).toContain('\n\n```tick\n- a\n```\n\n## Pack')
    expect(update(result, options)).toBe(result)
  })

  test.each([
    ['## <a id="s"></a> Ship [it](/x) {#ship}', /^\* \[Ship it\]\(#/m],
    ['## _A_ and **b**', name === 'edit' ? /^\* \[_A_ and \*\*b\*\*\]/m : /^\* \[\*A\* and \*\*b\*\*\]/m],
    ['## 🚀', /^\* 🚀 — 0\/1 \(0%\)\n {2}\* \[a\]\(#top\)$/m]
  ])('the entry of %j', (heading, expected) => {
    const once = update(`## Task summary\n\n${heading}\n\n* [ ] a\n`, {openTasks: true})
    expect(once).toMatch(expected)
    expect(update(once.replace('[ ]', '[x]')).match(/\d\/\d|\[a\]/g)).toEqual(['1/1', '1/1'])
  })

  test('a wording that is a function is known whatever its plural', () => {
    const overdue = ({count}) => (count === '1' ? ', one late' : `, ${count} are late`)
    for (const words of [', one late', ', 300 are late'])
      expect(update(page(old + words), {wording: {overdue}})).toBe(page(fresh))
  })
})

test('an entry with a note stays when its section has gone, with a message', () => {
  const source = page(`${fresh}\n* [Old](#old) — 0/9 (0%)\n  * Ask Kim`)
  const file = summarize(source)
  expect([String(file), updateSummary(source)]).toEqual([source, source])
  expect(file.messages).toMatchObject([
    {ruleId: 'stale-summary', line: 7, reason: expect.stringContaining('Old — 0/9')}
  ])
})

test('the edit keeps the spelling of what was added', () => {
  const source = (counts, entry) =>
    page(`_a_ &amp; \\*b  \r\nTotal: ${counts}\r\nc\r\n\r\n+   ${entry} &#42;__d__\r\n+   ${newGo.slice(2)}`)
  expect(updateSummary(source('0/0', '[Pack](#pack) &mdash;\r\n    0/0'))).toBe(source('1/2 (50%)', newPack.slice(2)))
})

test('the edit indents a new item as the one before it', () => {
  const source = page(`${total}\n\n  * mine\n${newPack} soon`)
  expect(updateSummary(source)).toBe(source.replace('soon', `soon\n${newGo}`))
})

test('new bullets under an entry come before a new entry', () => {
  expect(updateSummary(page(`${total}\n\n${newPack} soon`), {assignees: true})).toBe(
    page(`${total}\n\n${newPack} soon\n  * ana: 1/1 (100%)\n${newGo}\n  * Unassigned: 0/1 (0%)`)
  )
})

test('a summary below a sentence is no description', () => {
  const source = updateSummary(
    lines('## Task summary', '', 'Last week: 1/9 (11%)', '', oldTotal, '', 'More.', '', '- [ ] a')
  )
  expect(checklistsOf(source)[0].desc).toBe('Last week: 1/9 (11%)\n\nMore.')
})

// The old summary counts seven tasks a section and the new one two, so a stale count shows by its total.
const titles = [
  '## Pack',
  '### A *very* long title that goes on for so long that a formatter has to wrap it',
  '## 🚀',
  '## Go'
]
const sections = (titles, count) =>
  titles
    .map((title) => `${title}\n\n${'- [ ] Step [a:ana@example.com] [dd:2027-01-01]\n'.repeat(count - 1)}- [x] Last\n`)
    .join('\n')
const stale = /\/(?:7|14|21|28)\s/
const options = fc.record(
  {
    openTasks: fc.boolean(),
    assignees: fc.boolean(),
    ordered: fc.boolean(),
    tight: fc.boolean(),
    today: fc.constant('2027-06-01')
  },
  {requiredKeys: []}
)
const additions = [
  (line, words) => `${line}, ${words}`,
  (line, words) => `${line}\n${words}`,
  (line, words, indent) => `${line}\n${indent}* ${words}`,
  (line, words, indent) => `${line}\n\n${indent}${words}.\n`,
  (line, words, indent) => `${line}\n\n${indent}> ${words}\n`,
  (line, words, indent) => `${line}\n\n${indent}Last sprint ${words}: 12/20 (60%)\n`,
  (line, words, indent) => `${line}\n${indent}- [Pack](#pack) ${words}, only 3/9 (33%)`
]
const edits = fc.array(fc.tuple(fc.nat(40), fc.constantFrom(...additions)), {maxLength: 5})
const around = fc.array(
  fc.constantFrom('', 'Read mine.\n', 'Read mine.\n\n', '* mine\n\n', 'Was mine: 3/9 (33%)\n\n'),
  {
    minLength: 2,
    maxLength: 2
  }
)
const cases = fc.record({
  before: options,
  after: options,
  edits,
  around,
  copy: fc.boolean(),
  kept: fc.shuffledSubarray(titles, {minLength: 4})
})

/** A stale summary with an author's words in and around it, and those words. */
function annotate({before, edits, around, copy, kept}) {
  const written = /summary\n\n([\s\S]*?)\n\n#/.exec(
    updateSummary(`# Task summary\n\n${sections(titles, 7)}`, before)
  )[1]
  const rows = written.split('\n')
  for (const [index, [place, add]] of edits.entries()) {
    // Not under a task or an assignee: those may have gone, and then rightly stay.
    const places = [...rows.keys()].filter((row) => /^Total|^.* — /.test(rows[row]))
    const row = places[place % places.length]
    rows[row] = add(rows[row], `mine${index}`, ' '.repeat(/^(?: *(?:\*|\d\.) )?/.exec(rows[row])[0].length))
  }
  const source = `# Task summary\n\n${around[0]}${rows.join('\n')}\n\n${around[1]}${copy ? `\n${written}\n` : ''}\n# Work\n\n${sections(kept, 2)}`
  return source
}

const authors = (text) =>
  (
    text.replace(/\s+/g, ' ').match(/(?:Last sprint |Was |Read )?mine\d?(?:(?::|, only) \d+\/\d+ \(\d+%\))?/g) ?? []
  ).sort()

function expectOwned(source, result) {
  expect(authors(result)).toEqual(authors(source))
  expect(result).not.toMatch(stale)
  expect(result).toMatch(/Total:\s+4\/8\s+\(50%\)/)
  for (const title of [/\[Pack\]\(#pack\)\s+—/, /\[Go\]\(#go\)\s+—/, /🚀\s+—/, /-wrap-it\)\s+—/])
    expect(result).toMatch(title)
}

test.each(ways)(
  '%s: the author’s lines survive, stale counts do not, and a second run changes nothing',
  (_, update) => {
    check(40, cases, (input) => {
      const source = annotate(input)
      const once = update(source, input.after)
      expectOwned(source, once)
      expect(update(once, input.after)).toBe(once)
    })
  }
)

test.each(ways)('%s: the same with Prettier in between', async (name, update) => {
  const wrap = (text) => format(text, {parser: 'markdown', proseWrap: 'always', printWidth: 40})
  const seed = Number(process.env.SEED ?? 20270301)
  for (const input of fc.sample(cases, {seed, numRuns: 15 * Number(process.env.FUZZ ?? 1)})) {
    const source = await wrap(annotate(input))
    const formatted = await wrap(update(source, input.after))
    expectOwned(source, formatted)
    // The plugin writes our lines anew, so it is Prettier that makes the text the same again.
    if (name === 'edit') expect(update(formatted, input.after)).toBe(formatted)
    else
      expect(String(convert(await wrap(update(formatted, input.after)))).split(/\s+/)).toEqual(
        String(convert(formatted)).split(/\s+/)
      )
  }
})

test.each(ways)('%s: the same with lines of the author at any row', (_, update) => {
  const line = fc.constantFrom(
    'Some mine.',
    '\nSome mine.',
    '\nSome mine.\n',
    '* mine',
    '  * mine',
    '- [x] mine',
    '1. mine'
  )
  check(30, fc.boolean(), fc.array(fc.tuple(fc.nat(6), line), {maxLength: 4}), (ordered, edits) => {
    const [, written] = /summary\n\n([\s\S]*?)\n\n#/.exec(
      updateSummary(`# Task summary\n\n${sections(titles, 7)}`, {ordered})
    )
    const rows = written.split('\n')
    for (const [row, text] of edits) rows.splice(row, 0, text)
    const source = `# Task summary\n\n${rows.join('\n')}\n\n# Work\n\n${sections(titles, 2)}`
    const once = update(source, {ordered})
    expect(once.match(/mine/g)).toEqual(source.match(/mine/g))
    expect(once).not.toMatch(stale)
    expect(update(once, {ordered})).toBe(once)
  })
})
