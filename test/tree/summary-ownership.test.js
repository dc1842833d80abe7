import {updateSummary} from 'mdast-util-checklist'
import {describe, expect, test} from 'vitest'
import {checklistsOf, lines, summarize} from '../support/pipeline.js'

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
