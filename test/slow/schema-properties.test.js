import {validateChecklist} from 'checklist-format'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {check, joined, validChecklist} from '../support/arbitraries.js'
import {checklist, flatten} from '../support/pipeline.js'
import {ourSchema, specificationSchema} from '../support/schema.js'

const one = (rest) => checklist([{id: '1', text: 'a', ...rest}])

const recur = joined(
  fc.constantFrom(
    ';',
    ';',
    ',',
    '=',
    ';COUNT=',
    ';INTERVAL=',
    ';BYDAY',
    ';BYDAY=',
    'MO',
    ';BYMONTHDAY',
    ';BYMONTHDAY=',
    '0',
    '3',
    '1',
    ';UNTIL=2027-03-01',
    'T09:00:00',
    'Z',
    '\n'
  ),
  6
)
const breakage = fc.tuple(
  fc.nat(),
  fc.constantFrom(
    '$spec',
    'id',
    'title',
    'text',
    'items',
    'done',
    'pri',
    'due',
    'tags',
    'attach',
    'recur',
    'name',
    'url',
    'type',
    'notes',
    'desc',
    'after',
    'other'
  ),
  fc.constantFrom(undefined, null, '', 'x', 0, 2, 1.5, true, [], [''], [{}], {})
)

describe.each([
  ['our schema', ourSchema],
  ["the specification's schema", specificationSchema]
])('agrees with %s', (_, schema) => {
  // A schema cannot see these.
  const fits = (value) =>
    !validateChecklist(value).some(
      ({fatal, message}) => fatal && !/^Unexpected (?:unknown id|repeated id|cycle)/.test(message)
    )

  test.skipIf(!schema)('on valid and broken values', () => {
    const verdicts = new Set()
    check(500, validChecklist, breakage, (valid, [number, key, replacement]) => {
      expect([fits(valid), schema(valid)]).toEqual([true, true])
      const value = structuredClone(valid)
      const items = flatten(value.items)
      const objects = [value, ...items, ...items.flatMap((item) => item.attach ?? [])]
      objects[number % objects.length][key] = replacement
      const broken = JSON.parse(JSON.stringify(value))
      expect(fits(broken)).toBe(schema(broken))
      verdicts.add(fits(broken))
    })
    expect(verdicts.size).toBe(2)
  })

  test.skipIf(!schema)('on recurrence rules', () => {
    check(5000, recur, (rest) => {
      const value = one({recur: `FREQ=DAILY${rest}`})
      expect(fits(value)).toBe(schema(value))
    })
  })
})
