import {isRecord} from 'checklist-format/internal/base'
import {load, loadAll, mergeTag, nullCoreTag, realMapTag, Schema, seqTag, strTag} from 'js-yaml'
import {frontMatterOf} from './source.js'

let schema: Schema | undefined

/**
 * Parse YAML into the keys of its outermost mapping. Nested mappings are `Map`s, because a template's `{{date}}` is a
 * mapping whose key is another mapping. Scalars other than `null` stay strings, so `1.10` and dates remain as written.
 *
 * @throws If the text is not one YAML document.
 */
export function parseYaml(text: string): Record<string, unknown> {
  // Site generators define tags of their own, such as `!include`. Those values are read as if they had no tag.
  schema ??= new Schema([
    ...[strTag, seqTag, realMapTag].flatMap((tag) => [tag, {...tag, tagName: '', matchByTagPrefix: true}]),
    nullCoreTag,
    mergeTag
  ])
  // With `json`, the last of two equal keys wins, where it would otherwise be an error.
  const [document, ...others] = loadAll(text, {schema, json: true})
  if (others.some((other) => other !== null)) throw new Error('more than one document')
  return document instanceof Map ? Object.fromEntries([...document].filter(([key]) => typeof key === 'string')) : {}
}

/** The YAML front matter of a text with its booleans and numbers, as a site generator reads it. It is empty if it cannot be read. */
export function readMatterValues(source: string): Record<string, unknown> {
  try {
    const values = load(/^\uFEFF?---(.*)---[ \t]*$/s.exec(frontMatterOf(source))?.[1] ?? '')
    return isRecord(values) ? values : {}
  } catch {
    return {}
  }
}
