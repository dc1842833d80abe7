import {isRecord} from 'checklist-format/internal/base'
import {EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, type ScalarEvent} from 'js-yaml'

const mergeKey = Symbol('<<')

/**
 * Read YAML into arrays, objects that have only these keys, `null` and strings: `1.10` and dates stay as written,
 * whatever their tag. Working from events leaves the schemas of `js-yaml` out of a bundle, and no tag is unknown.
 *
 * @throws If the text is not one YAML document.
 */
export function readYaml(source: string, keys: readonly string[]): unknown {
  const events = parseEvents(source, {})
  const anchors = new Map<string, unknown>()
  let index = 0

  function readChildren(): unknown[] {
    const children: unknown[] = []
    while (index < events.length && events[index]?.type !== EVENT_ID.POP) children.push(readNode())
    index++
    return children
  }

  function readNode(): unknown {
    const event = events[index++]
    if (!event || !('anchorStart' in event)) return readChildren()[0]
    const anchor = source.slice(event.anchorStart, event.anchorEnd)

    if (event.type === EVENT_ID.ALIAS) {
      if (!anchors.has(anchor)) throw new Error(`unknown alias *${anchor}`)
      return anchors.get(anchor)
    }

    // An alias may stand inside the node that it names.
    anchors.set(anchor, null)
    const value =
      event.type === EVENT_ID.SCALAR
        ? readScalar(source, event)
        : event.type === EVENT_ID.SEQUENCE
          ? readChildren()
          : toMapping(readChildren(), keys)
    anchors.set(anchor, value)
    return value
  }

  const [value, ...others] = readChildren()
  if (others.some((other) => other !== null && other !== undefined)) throw new Error('more than one document')
  return value
}

function readScalar(source: string, event: ScalarEvent): string | symbol | null {
  const text = getScalarValue(source, event)
  const tag = source.slice(event.tagStart, event.tagEnd)
  if (tag) return tag === '!!null' ? null : tag === '!!merge' ? mergeKey : text
  if (event.style !== SCALAR_STYLE.PLAIN) return text
  return text === '<<' ? mergeKey : /^(?:|~|null|Null|NULL)$/.test(text) ? null : text
}

/** Keys and values take turns in `children`. A mapping's own keys outrank merged ones, and earlier merged ones later. */
function toMapping(children: readonly unknown[], keys: readonly string[]): Record<string, unknown> {
  const own: Record<string, unknown> = {}
  let merged: Record<string, unknown> = {}

  for (let index = 0; index < children.length; index += 2) {
    const [key, value] = [children[index], children[index + 1]]
    if (key === mergeKey) for (const other of [value].flat().filter(isRecord)) merged = Object.assign({}, other, merged)
    else if (typeof key === 'string' && keys.includes(key)) own[key] = value
  }

  return {...merged, ...own}
}
