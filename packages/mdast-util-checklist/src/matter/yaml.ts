import {isRecord, lineEnd, lineStart, quote} from 'checklist-format/internal/base'

// A YAML library would be a sixth of the plugins' weight in a browser, for five keys. A test compares this with one.

const mergeKey = Symbol('<<')
const space = /(?:[ \t\n]+|(?<![^ \t\n])#[^\n]*)*/y
const dash = /-(?=[ \t\n])/y
const colon = /[ \t]*:(?=[ \t\n])/y
const property = /(?:!<[^>\n]*>|[&!][^ \t\n,[\]{}]*)[ \t]*/y
const plainInBlock = /(?:[^ \t\n:]+|:(?![ \t\n])|[ \t]+(?![ \t\n#]|:[ \t\n]))+/y
const plainInFlow = /(?:[^ \t\n:,[\]{}]+|:(?![ \t\n,[\]{}])|[ \t]+(?![ \t\n#,[\]{}]|:[ \t\n,[\]{}]))+/y
const escapes = new Map(
  [...'0abt\tnvfre "/\\N_LP'].map((name, index) => [name, '\0\x07\b\t\t\n\v\f\r\x1B "/\\\x85\xA0\u2028\u2029'[index]])
)

/**
 * Read YAML into arrays, objects that have only these keys, `null` and strings: `1.10` and dates stay as written,
 * whatever their tag. Lines are not folded, as each user of a string collapses its white space.
 *
 * @throws If the text is not one YAML document.
 */
export function readYaml(text: string, keys: readonly string[]): unknown {
  const [first, ...others] = text.replace(/\r\n?/g, '\n').split(/^\.\.\.(?=\s|$)/m)
  if (others.some((other) => /^\s*[^\s#]/m.test(other))) throw new Error('more than one document')
  const source = `${first}\n`
  const anchors = new Map<string, unknown>()
  let at = 0

  function take(expression: RegExp): string | undefined {
    expression.lastIndex = at
    const found = expression.exec(source)?.[0]
    at += found?.length ?? 0
    return found
  }

  function fail(): never {
    const rest = source.slice(at, lineEnd(source, at)).trim()
    throw new Error(rest ? `unexpected ${quote(rest).slice(1, -1)}` : 'unexpected end')
  }

  /** Go to the next content. Returns its indentation; at the end `-1`, and `Infinity` where it does not start a line. */
  function next(): number {
    take(space)
    const before = source.slice(lineStart(source, at), at)
    return at === source.length ? -1 : /[^ \t]/.test(before) ? Infinity : before.search(/\t|$/)
  }

  function isAhead(test: () => unknown): boolean {
    const start = at
    try {
      return Boolean(test()) && !source.slice(start, at).includes('\n')
    } catch {
      return false
    } finally {
      at = start
    }
  }

  /** `outer` is the indentation of the parent. In the value of a key, a list may be level with it. */
  function readBlock(outer: number, isValue: boolean, tagged?: boolean): unknown {
    const indent = next()
    const isList = isAhead(() => take(dash))
    if (indent < outer || (indent === outer && !(isValue && isList))) return null

    if (indent !== Infinity || !isValue) {
      const column = at - lineStart(source, at)
      if (isList) return readEntries(column, () => (take(dash) ? [readBlock(column, false)] : undefined))
      if (isAhead(() => take(/\?(?=[ \t\n])/y) || [readFlow(Infinity, false), take(colon)][1]))
        return toMapping(
          readEntries(column, () => readPair(column)),
          keys
        )
    }

    const name = take(property)
    if (name) return withProperty(name, tagged, (isTagged) => readBlock(outer, isValue, isTagged))
    const header = take(/[|>][-+1-9]{0,2}(?:[ \t]+#[^\n]*|[ \t]*)(?=\n)/y)
    if (!header) return readFlow(outer, false, tagged)
    const given = /^.[-+]?(\d)/.exec(header)?.[1]
    const width = given ? outer + Number(given) : (/^ *(?=[^ \n])/m.exec(source.slice(at))?.[0].length ?? 0)
    return take(new RegExp(`(?:\\n(?: {${Math.max(width, outer + 1)}}[^\\n]*| *(?=\\n)))*`, 'y'))
  }

  function readEntries(column: number, readEntry: () => unknown[] | undefined): unknown[] {
    const entries: unknown[] = []
    for (let entry = readEntry(); entry; entry = next() === column && source[at - 1] !== '\t' ? readEntry() : undefined)
      entries.push(...entry)
    return next() > column ? fail() : entries
  }

  function readPair(column: number): unknown[] {
    if (take(/\?(?=[ \t\n])/y))
      return [readBlock(column, false), next() === column && take(colon) ? readBlock(column, false) : null]
    const key = readFlow(Infinity, false)
    return take(colon) ? [key, readBlock(column, true)] : fail()
  }

  function withProperty(written: string, tagged: boolean | undefined, read: (tagged?: boolean) => unknown): unknown {
    const name = written.trim()
    // An alias may stand inside the node that it names.
    anchors.set(name, null)
    const value = read(tagged || name[0] === '!')
    anchors.set(name, value)
    return name === '!!null' ? null : name === '!!merge' ? mergeKey : value
  }

  function readFlow(outer: number, inFlow: boolean, tagged?: boolean): unknown {
    if (inFlow) take(space)
    const name = take(property)
    if (name) return withProperty(name, tagged, (isTagged) => readFlow(outer, inFlow, isTagged))
    const alias = take(/\*[^ \t\n,[\]{}]+/y)?.replace('*', '&')
    if (alias && !anchors.has(alias)) throw new Error(`unknown alias *${alias.slice(1)}`)
    if (alias) return anchors.get(alias)
    if (take(/\[/y)) return readCollection(']').map((entry) => (entry.length > 1 ? toMapping(entry, keys) : entry[0]))
    if (take(/\{/y))
      return toMapping(
        readCollection('}').flatMap(([key, value = null]) => [key, value]),
        keys
      )
    const quoted = take(/'[^']*(?:''[^']*)*'|"[^"\\]*(?:\\[\s\S][^"\\]*)*"/y)
    if (quoted) return unquote(quoted)

    const plain = inFlow ? plainInFlow : plainInBlock
    const start = at
    if (take(/(?![,[\]{}#|>'"%@`*]|[-?][ \t\n])/y) === undefined || !take(plain)) return null
    let end = at
    while (take(/[ \t]*\n[ \t\n]*(?![ \t\n#])/y) && (inFlow || next() > outer) && take(plain)) end = at
    at = end
    const value = source.slice(start, end)
    return tagged ? value : value === '<<' ? mergeKey : /^(?:~|null|Null|NULL)$/.test(value) ? null : value
  }

  /** Each entry is a value, or a key and a value. */
  function readCollection(closing: string): unknown[][] {
    const entries: unknown[][] = []
    for (take(space); source[at] !== closing; take(space)) {
      if (source[at] === ',') fail()
      take(/\?(?=[ \t\n])/y)
      const entry = [readFlow(0, true)]
      take(space)
      if (take(/:/y)) entry.push(readFlow(0, true))
      take(space)
      if (!take(/,/y) && source[at] !== closing) fail()
      entries.push(entry)
    }
    at++
    return entries
  }

  const value = readBlock(-1, false)
  return next() === -1 ? value : fail()
}

function unquote(quoted: string): string {
  const content = quoted.slice(1, -1)
  if (quoted[0] === "'") return content.replaceAll("''", "'")
  return content.replace(/\\(?:\n[ \t]*|x\w{2}|u\w{4}|U\w{8}|[\s\S])/g, (whole) => {
    const value =
      whole[1] === '\n'
        ? ''
        : /^..[\da-f]+$/i.test(whole)
          ? String.fromCodePoint(Number.parseInt(whole.slice(2), 16))
          : escapes.get(whole.slice(1))
    if (value === undefined) throw new Error(`unknown escape ${whole}`)
    return value
  })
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
