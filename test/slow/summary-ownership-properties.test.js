import fc from 'fast-check'
import {updateSummary} from 'mdast-util-checklist'
import {format} from 'prettier'
import {expect, test} from 'vitest'
import {check} from '../support/arbitraries.js'
import {convert, summarize} from '../support/pipeline.js'

const inTree = (source, options) => String(summarize(source, options))
const ways = [
  ['plugin', inTree],
  ['edit', updateSummary]
]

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
