import {defaultSchema, type Schema} from 'hast-util-sanitize'

type Definition = NonNullable<Schema['attributes']>[string][number]

const ours = /^checklist(?:-|$)/
const field = ['dataChecklistField', 'dataChecklistValue']
const states = ['dataChecklistLate', 'dataChecklistOpen', 'dataChecklistWaits']

const barLength: Definition = ['style', /^(?:width|height):[\d.]+%$/]
/** The elements of a view that need no more than our classes. */
const ofViews = ['bdi', 'caption', 'details', 'ol', 'section', 'small', 'table', 'ul']

const additions: Record<string, Definition[]> = {
  ...Object.fromEntries(ofViews.map((tagName) => [tagName, []])),
  a: ['download', 'dataChecklistLink'],
  button: ['hidden'],
  div: ['dataChecklistId', 'dataChecklistTitle'],
  h2: [],
  h3: [],
  h4: [],
  h5: [],
  h6: [],
  input: ['ariaLabel', 'dataChecklistState', 'dataChecklistTask', 'dataChecklistTick'],
  label: [],
  li: [...states, 'dataChecklistProject', 'dataChecklistShown', 'dataChecklistState'],
  p: [],
  progress: ['ariaHidden', 'ariaLabel', 'dataChecklistCount', 'max', 'value'],
  span: [...field, 'dataChecklistCount', 'dataChecklistFirst', 'dataChecklistWords', 'hidden', 'ariaHidden', barLength],
  td: [...states, 'dataChecklistProject'],
  tr: states,
  time: [...field, 'dateTime']
}

/** GitHub's schema for `rehype-sanitize`, plus what checklists need, before or after `rehype-checklist`. */
export const checklistSchema: Schema = {
  ...defaultSchema,
  tagNames: [...new Set([...(defaultSchema.tagNames ?? []), ...Object.keys(additions)])],
  attributes: {
    ...defaultSchema.attributes,
    ...Object.fromEntries(
      Object.entries(additions).map(([tagName, names]) => [
        tagName,
        [...withClasses(defaultSchema.attributes?.[tagName] ?? []), ...names]
      ])
    )
  },
  // The picture of a graph cannot be allowed, and its words would be a jumble. The table below it says the same.
  strip: [...(defaultSchema.strip ?? []), 'svg'],
  // GitHub's schema disables every box; `interactive` needs them enabled.
  required: {...defaultSchema.required, button: {type: 'button'}, input: {type: 'checkbox'}}
}

/** The sanitizer uses only the first definition of an attribute, so ours must join the one that is there. */
function withClasses(definitions: readonly Definition[]): Definition[] {
  const isClass = (definition: Definition): boolean => Array.isArray(definition) && definition[0] === 'className'
  const allowed = definitions.filter(isClass).flatMap((definition) => definition.slice(1))
  return [...definitions.filter((definition) => !isClass(definition)), ['className', ...allowed, ours]]
}
