import fc from 'fast-check'

/** Seeded and quick. `FUZZ=100` runs a hundred times as many cases, `SEED` picks others. */
export function check(runs, ...parameters) {
  fc.assert(fc.property(...parameters), {
    seed: Number(process.env.SEED ?? 20270301),
    numRuns: runs * Number(process.env.FUZZ ?? 1)
  })
}

/**
 * Like `check`, for a property that may return early. The property gets one more argument, a function to call before its
 * last assertions. The test fails if that happens in less than `share` of the runs.
 */
export function checkReached(share, runs, ...parameters) {
  const property = parameters.pop()
  let [total, reached] = [0, 0]
  check(runs, ...parameters, (...values) => {
    property(...values, () => reached++)
    total++
  })
  if (reached < total * share) throw new Error(`Only ${reached} of ${total} runs reached the assertion`)
}

const pick = (...values) => fc.constantFrom(...values)
export const joined = (part, maxLength, minLength = 0) =>
  fc.array(part, {minLength, maxLength}).map((parts) => parts.join(''))

const fields = [
  '[dd:2027-03-01]',
  '[DUE: 1 March 2027 ]',
  '[dd:soon]',
  '[dd:01/02/2027]',
  '[a:ana]',
  '[a:ana@example.com]',
  '[a:_ops_]',
  '[a:R&amp;D &#x5D;]',
  '[a:]',
  '[pri:1]',
  '[pri:9]',
  '[tags:a, b&#x2C;c]',
  '[tags:optional]',
  '[tag:cancelled]',
  '[id:a]',
  '[id:b]',
  '[id:1]',
  '[after:a]',
  '[after:b]',
  '[after:2]',
  '[recur:weekly]',
  '[recur:count=2;freq=daily]',
  '[attach:a.pdf](./a.pdf "application/pdf")',
  '[attach:x]',
  '\\[a:x]',
  '\\[a:x@example.com]',
  '[id:x*y]'
]
const words = [
  'word',
  'é😀',
  '买菜',
  '*em*',
  '**strong [a:kim]**',
  '~~gone~~',
  '`[a:code]`',
  '[link](/l)',
  '![alt](/i.png)',
  '<b>',
  'https://example.com/a',
  'me@example.com',
  '[note]',
  '[x]',
  '(',
  ',',
  '?',
  '&amp;',
  '10:30',
  '"q"',
  '\\*',
  ']',
  '['
]
export const prose = pick(
  '# Plan',
  '## Build',
  '## Build',
  '### API *v2*',
  '## 🚀',
  'Some prose with [a:ana] and [x].',
  'We shipped 3/5 of it.',
  '* a point\n* [a:x] another',
  '> quote',
  '```\n- [ ] sample\n```',
  '<!--\n- [ ] hidden\n-->',
  '| a |\n| - |\n| [ ] b |',
  '-- A. Writer',
  '[id:spring] [author:ana]',
  '***',
  '+ [x](/x) link'
)

/** Documents in our syntax, with the words, boxes and blocks of a dialect among it. */
function createDocuments(extra) {
  const inline = fc
    .array(
      fc.tuple(
        fc.oneof(pick(...fields), pick(...words), pick('word', ...extra.words)),
        pick(' ', ' ', ' ', ' ', ', ', '  ')
      ),
      {
        minLength: 1,
        maxLength: 4
      }
    )
    .map((parts) => parts.flat().join('').trimEnd())
  const box = pick(
    '[ ] ',
    '[ ] ',
    '[ ] ',
    '[x] ',
    '[x] ',
    '[X] ',
    '[] ',
    '[ x ] ',
    '?[ ] ',
    '? [x] ',
    '[/] ',
    '[-] ',
    '[~] ',
    '[a:raj] [] ',
    '',
    '',
    '[x]',
    '\\[x] ',
    ...extra.boxes
  )

  const item = (depth) =>
    fc
      .record({
        box,
        text: fc.oneof({weight: 12, arbitrary: inline}, {weight: 1, arbitrary: pick('')}),
        more: pick(
          [],
          [],
          [],
          [],
          ['and [tags:more] on'],
          ['', 'A note.'],
          ['', '```', '- [ ] sample', '```'],
          ['', '> - [ ] quoted']
        ),
        below: depth > 0 ? fc.option(list(depth - 1), {freq: 2, nil: []}) : pick([])
      })
      .map(({box, text, more, below}) => (text ? [box + text, ...more, ...below] : [box.trim() || 'plain', ...below]))

  const list = (depth) =>
    fc
      .tuple(pick('- ', '- ', '* ', '1. '), fc.array(item(depth), {minLength: 1, maxLength: 3}))
      .map(([bullet, items]) =>
        items.flatMap((all) =>
          all.map((line, index) => (index === 0 ? bullet + line : line && ' '.repeat(bullet.length) + line))
        )
      )

  const tickLine = fc.oneof(
    fc.tuple(box, inline).map(([mark, text]) => `- ${mark}${text}`),
    pick('-- Kitchen', '-- Garden', '- [] Rake\\\\\nfar', '- [] Mow\nthe lawn')
  )

  const block = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.oneof(prose, ...extra.blocks.map((each) => fc.tuple(inline, inline).map((all) => each(...all))))
    },
    {weight: 4, arbitrary: list(2).map((all) => all.join('\n'))},
    {weight: 1, arbitrary: list(0).map((all) => all.map((line) => `> ${line}`).join('\n'))},
    {weight: 1, arbitrary: fc.array(tickLine, {minLength: 1, maxLength: 5}).map((all) => all.join('\n'))},
    {weight: 1, arbitrary: fc.array(tickLine, {maxLength: 4}).map((all) => ['~~~tick', ...all, '~~~'].join('\n'))}
  )

  const blocks = fc.array(block, {minLength: 1, maxLength: 5})

  const document = fc
    .tuple(pick('', '', '', '\uFEFF', '---\ntitle: Front\ntags: [q1]\n---\n\n'), blocks, pick('\n', '\n', '\r\n'))
    .map(([start, all, ending]) => `${start}${all.join('\n\n')}\n`.replaceAll('\n', ending))

  return {blocks, document}
}

export const {blocks, document} = createDocuments({words: [], boxes: [], blocks: []})

const mentions = ['@ana', '@org/docs', '@a_b', '(@raj)', '\\@no']
const numbers = {
  words: ['(depends on T001, 1.2)', '(depends on luck)', '; depends on T001', '（依赖 T001）', '_Depends: 1.2_'],
  boxes: ['[ ] T001 ', '[x] **T002** ', '[ ] 1.2 ', '[ ] #3 ', '[ ] 4. '],
  blocks: []
}

/** For each dialect, documents that use it. */
export const dialectDocuments = Object.entries({
  obsidian: {
    words: [
      '📅 2027-03-01',
      '📅 [[2027-03-03]]',
      '@{2027-03-04}',
      '#work/🔥',
      '🛫️2027-02-01',
      '⏳ 2027-02-30',
      '⏫',
      '🔁 every week',
      '🔁 every so often',
      '🆔 a',
      '⛔ a, b',
      '✅ 2027-01-01',
      '[due:: 2027-03-02]',
      '(priority:: low)',
      '[mood:: x]',
      '#tag',
      '#a_b/c',
      '#12',
      '^b1',
      '%% note %%',
      '✅ shipped'
    ],
    boxes: ['[>] ', '[*] ', '["] '],
    blocks: [(one, two) => `%%\n- [ ] ${one}\n\n${two}\n%%`]
  },
  github: {words: mentions, boxes: ['[ ] ~~old~~ '], blocks: []},
  gitlab: {
    words: mentions,
    boxes: [],
    blocks: [
      (one, two) =>
        `| Done | Task | Owner | Due |\n|-|-|-|-|\n| [ ] | a ${one} | @ana, *raj* | 1 March 2027 |\n| [x] | b ${two} | | soon |`,
      (one) => `Test | Linux | macOS\n-|-|-\nc ${one} | [x] | [~]`
    ]
  },
  numbered: numbers,
  kiro: {...numbers, boxes: [...numbers.boxes, '[ ]* ', '[x]\\* 2.1 ']},
  labels: {
    words: [
      '(owner: @ana, due: 2027-03-01)',
      '(Owner: Ana Li)',
      '(owners: @ana, @raj)',
      '(due 4 March 2027)',
      '(costs 40; deadline: 2027-03-02)',
      '(owner: ana, due: soon)',
      '— **Owner:** Ana Li, **Due:** Mar 9, 2027,',
      'due:2027-03-02',
      '@due(2027-03-03)',
      '@done(2027-01-01)',
      '（担当: 田中、期限: 2027/03/05）',
      '(owner: TBD)',
      'due to rain'
    ],
    boxes: [],
    blocks: [(one, two) => `- [ ] a ${one}\n  - **Owner:** Ana / Raj\n  - Due: 2027-03-05\n  - ${two}`]
  }
}).map(([name, extra]) => [name, createDocuments(extra).document])

/** Text that looks like Markdown, a box or a field. It has no runs of white space. */
export const awkward = joined(
  fc.oneof(
    pick(...fields, ...words),
    pick(...' a1*_`~[]()<>\\&#;:!?-+=.,|$"\'{}@/'),
    pick('[ ] ', '- ', '-- ', '# ', '1. ', '> ', '```', '&#x5D;', 'www.', '<!--', '\u00A0x', '[^1]', '---')
  ),
  5,
  1
)
  .map((text) => text.replace(/ \s+/g, ' ').trim())
  .filter(Boolean)

const weekdays = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU']
export const day = fc
  .integer({min: 10_957, max: 25_000})
  .map((number) => new Date(number * 86_400_000).toISOString().slice(0, 10))
const maybe = (arbitrary) => fc.option(arbitrary, {freq: 2, nil: undefined})

export const rule = fc
  .record({
    FREQ: pick('DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'),
    INTERVAL: maybe(fc.integer({min: 1, max: 14})),
    BYDAY: maybe(fc.shuffledSubarray(weekdays, {minLength: 1, maxLength: 3})),
    BYMONTHDAY: maybe(fc.uniqueArray(fc.integer({min: 1, max: 31}), {minLength: 1, maxLength: 3})),
    UNTIL: maybe(day),
    COUNT: maybe(fc.integer({min: 1, max: 9}))
  })
  .map((parts) =>
    Object.entries(parts)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${value}`)
      .join(';')
  )

const moment = fc.tuple(day, pick('', 'T09:00:00Z', 'T23:30:00-05:00')).map((parts) => parts.join(''))
const value = fc.tuple(pick('', '', ' ', ':'), awkward, pick('', '', ' ', '\nx')).map((parts) => parts.join(''))
const tags = fc.uniqueArray(fc.oneof(value, pick('optional', 'cancelled', 'in-progress')), {minLength: 1, maxLength: 3})
const multiline = fc
  .array(fc.tuple(pick('\n', '\n\n', '\n- '), awkward), {minLength: 1, maxLength: 3})
  .map((parts) => parts.flat().join('').trim())
const url = fc.oneof(
  value,
  pick(
    './a b (1).pdf',
    'https://example.com/a[1]?q=<x>&amp;y',
    'data:image/png;base64,iVBORw0KGgo=',
    'data:text/plain,a b'
  )
)
const attachment = fc.record(
  {name: value, url, type: pick('image/png', 'text/plain; charset="utf-8"')},
  {requiredKeys: ['name', 'url'], noNullPrototype: true}
)

const jsonItems = (depth) =>
  fc.array(
    fc.record(
      {
        id: fc.oneof(value, pick('1', '2', '1.1', '')),
        text: fc.oneof(awkward, multiline),
        done: pick(true),
        pri: pick(1, 2, 4),
        due: moment,
        tags,
        assignee: value,
        notes: multiline,
        recur: rule,
        after: fc.nat(),
        attach: fc.array(attachment, {minLength: 1, maxLength: 2}),
        ...(depth > 0 && {items: jsonItems(depth - 1)})
      },
      {requiredKeys: ['id', 'text'], noNullPrototype: true}
    ),
    {minLength: 1, maxLength: 3}
  )

/** Valid, and with no defaults spelled out. */
export const validChecklist = fc
  .record(
    {
      $spec: pick('checklist/1.0'),
      id: value,
      title: awkward,
      desc: multiline,
      created: moment,
      modified: moment,
      author: value,
      tags,
      items: jsonItems(2)
    },
    {requiredKeys: ['$spec', 'id', 'title', 'items'], noNullPrototype: true}
  )
  .map((generated) => {
    const result = structuredClone(generated)
    const ids = []
    const link = (items, prefix) => {
      for (const [index, entry] of items.entries()) {
        entry.id ||= prefix + (index + 1)
        while (ids.includes(entry.id)) entry.id += '+'
        if ('after' in entry && ids.length > 0) entry.after = ids[entry.after % ids.length]
        else delete entry.after
        ids.push(entry.id)
        link(entry.items ?? [], `${prefix}${index + 1}.`)
      }
    }
    link(result.items, '')
    return result
  })
