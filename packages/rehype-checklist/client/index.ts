// Lets readers tick the boxes of a page that was built with `persist`. It imports nothing, so that it can be inlined.
//
// Everything on screen is worked out again from the attributes and the storage, as a framework may replace or reuse any
// element at any time. The attributes are written in `src/persist`.

export {}

/** A task as it is stored: its keys, the state that the author gave it, and whether the reader has changed that. */
type Entry = [keys: string, state: string, changed: boolean]

/** The ticks of one page: the addresses at which it was seen, its name, and its tasks. */
type Page = [addresses: string[], name: string, entries: Entry[]]

interface Box {
  input: HTMLInputElement
  name: string
  state: string
  keys: string
}

/** What the storage has refused. */
const unsaved = new Map<string, string>()
let lastTasks = ''
let scheduled = false

if (typeof document === 'object') {
  new MutationObserver(schedule).observe(document, {
    childList: true,
    subtree: true,
    // React sets `type` again whenever it resets a box.
    attributeFilter: ['data-checklist-tick', 'data-has-hydrated', 'type']
  })
  // Before the handlers of React, which would undo the click on a box that the author has ticked.
  addEventListener('click', onClick, true)
  addEventListener('storage', () => update())
  for (const type of ['pageshow', 'popstate']) addEventListener(type, schedule)
  ;(window as {navigation?: EventTarget}).navigation?.addEventListener('navigatesuccess', schedule)
  schedule()
}

function schedule(): void {
  if (scheduled) return
  scheduled = true
  requestAnimationFrame(() => {
    scheduled = false
    update()
  })
}

function onClick({target}: Event): void {
  if (!(target instanceof Element)) return
  if (target.matches('[data-checklist-tick]')) update(target)
  else if (target.closest('.checklist-reset')) {
    const boxes = readBoxes()
    save([], boxes)
    update()
    // The button has gone, and the keyboard needs a place.
    boxes.at(-1)?.input.focus({preventScroll: true})
  }
}

function readBoxes(): Box[] {
  return find<HTMLInputElement>('tick').map(([input, value]): Box => {
    const [name = '', state = '', keys = ''] = value.split(' ')
    return {input, name, state, keys}
  })
}

function update(clicked?: Element): void {
  const boxes = readBoxes()
  if (boxes.length === 0 || document.documentElement.dataset.hasHydrated === 'false') return
  if (awaitsReact(boxes.at(-1)?.input)) {
    schedule()
    return
  }

  const changed = syncChanges(boxes, clicked)
  const done = new Set<string>()
  for (const {input, name, state} of boxes) {
    input.disabled = false
    input.checked = (state === 'done') !== changed.has(name)
    if (input.checked) done.add(name)
  }
  paint(done)
  // A page that imports other files has a button for each of them.
  for (const [index, node] of [...document.querySelectorAll<HTMLElement>('.checklist-reset')].reverse().entries())
    node.hidden = index > 0 || changed.size === 0
}

/** Returns the names of the boxes that the reader has changed, and stores them where that is needed. */
function syncChanges(boxes: Box[], clicked: Element | undefined): Set<string> {
  const entries = findPage(readPages(), boxes)?.[2] ?? readEntries(read(storageKey('checklist')))
  const matches = match(entries, boxes)
  const changed = new Set<string>()
  for (const [[, state, differs], box] of matches) if (differs && state === box.state) changed.add(box.name)
  const box = boxes.find(({input}) => input === clicked)
  if (box) changed[box.input.checked === (box.state === 'done') ? 'delete' : 'add'](box.name)

  // A new version of the page is saved once. Not on every update, as a router changes the address before the content.
  const tasks = boxes.map(({name}) => name).join()
  if (box || (tasks !== lastTasks && entries.length > 0)) {
    // A task that is missing may only be out of sight, such as in a tab that is not open.
    const missing = entries.filter((entry) => entry[2] && !matches.has(entry))
    save([...boxes.map(({keys, state, name}): Entry => [keys, state, changed.has(name)]), ...missing], boxes)
  }
  lastTasks = tasks
  return changed
}

/** Pair stored tasks with boxes, by the most telling key first. Unticked tasks take part, so that no tick moves to them. */
function match(entries: Entry[], boxes: Box[]): Map<Entry, Box> {
  const matches = new Map<Entry, Box>()
  const free = new Set(boxes)
  for (let kind = 0; kind < 7; kind++) {
    const byKey = new Map<string | undefined, Box[]>()
    for (const box of free) {
      const key = box.keys.split(',')[kind]
      if (key) byKey.set(key, [...(byKey.get(key) ?? []), box])
    }
    for (const entry of entries) {
      const box = !matches.has(entry) && byKey.get(entry[0].split(',')[kind])?.shift()
      if (box) {
        matches.set(entry, box)
        free.delete(box)
      }
    }
  }
  return matches
}

function paint(done: Set<string>): void {
  const holds = (condition: string): boolean =>
    condition
      .split('|')
      .some((all) => all.split(' ').every((any) => any.split(',').some((name) => name && !done.has(name))))

  for (const [node, value] of find('open')) node.classList.toggle('checklist-done', !holds(value))
  for (const [node, value] of find('waits')) node.classList.toggle('checklist-blocked', holds(value))
  for (const [node, value] of find('late')) node.classList.toggle('checklist-overdue', holds(value))
  for (const [node, value] of find('shown')) node.hidden = !holds(value)
  for (const [node, value] of find('first')) show(node, value.split(';').findIndex(holds))
  for (const [node, value] of find('count')) show(node, value.split(',').filter((name) => done.has(name)).length)
}

function show(node: HTMLElement, index: number): void {
  if (node instanceof HTMLProgressElement) node.value = index
  else {
    const words = String(parseList(node.dataset.checklistWords)[index] ?? '')
    if (node.textContent !== words) node.textContent = words
    node.hidden = !words
  }
}

function find<Found extends HTMLElement>(name: string): Array<[Found, string]> {
  const attribute = `data-checklist-${name}`
  return [...document.querySelectorAll<Found>(`[${attribute}]`)].map((node) => [
    node,
    node.getAttribute(attribute) ?? ''
  ])
}

/** React reports an error if text changes before it has hydrated it. It marks its root first, and each element when done. */
function awaitsReact(node: Node | null | undefined): boolean {
  if (!node) return false
  const marks = Object.keys(node).join()
  return marks.includes('__reactContainer') || (!marks.includes('__reactFiber') && awaitsReact(node.parentNode))
}

/**
 * The pages at `/a`, `/a/`, `/a.html` and `/a/index.html` are stored together, with any query. A fragment such as `#/a`
 * is the address in some routers. Under the prefix `checklist`, earlier versions stored one list of ticks for all of them.
 */
function storageKey(prefix = 'checklist-pages'): string {
  const path = location.pathname.replace(/(\/index)?\.html$|\/$/, '')
  return `${prefix}:${path}${/^#!?\/[^?#]*/.exec(location.hash) ?? ''}`
}

/** What tells the pages of one key apart, as a query. `/a` can be either a file or a folder, so it has no `/` entry. */
function currentAddress(): string {
  const {pathname, search, hash} = location
  const query = `${search}&${/^#!?\/[^?#]*\?([^#]*)/.exec(hash)?.[1] ?? ''}`
  const address = new URLSearchParams([...new URLSearchParams(query)].filter(([key]) => !/^utm_|clid$/.test(key)))
  if (/\/$|\.html$/.test(pathname)) address.set('/', /\/(index\.html)?$/.test(pathname) ? 'folder' : 'file')
  address.sort()
  return String(address)
}

/** The path of the page's source, which `checklist html` gives, or else its titles. */
function currentName(): string {
  const source = document.querySelector<HTMLMetaElement>('meta[name=checklist-source]')
  return source?.content ?? document.title + (document.querySelector('h1')?.textContent ?? '')
}

/** A page is known by its address. At a new address, it is the page with the same name whose addresses do not contradict that one. */
function findPage(pages: Page[], boxes: Box[]): Page | undefined {
  const address = currentAddress()
  const own = new URLSearchParams(address)
  const queryOf = (text: string): string => text.replace(/(^|&)%2F=\w+/, '').replace(/^&/, '')
  return (
    pages.find(([addresses]) => addresses.includes(address)) ??
    pages.find(
      ([addresses, name, entries]) =>
        name === currentName() &&
        addresses.every((other) =>
          [...new URLSearchParams(other)].every(([key, value]) => !own.has(key) || own.getAll(key).includes(value))
        ) &&
        (addresses.some((other) => queryOf(other) === queryOf(address)) || hasSameTasks(entries, boxes))
    )
  )
}

function hasSameTasks(entries: Entry[], boxes: Box[]): boolean {
  return boxes.every(({keys}, index) => entries[index]?.[0] === keys)
}

function readPages(): Page[] {
  return (read(storageKey()) as Page[])
    .filter((page) => Array.isArray(page?.[0]) && Array.isArray(page[2]))
    .map(([addresses, name, entries]) => [addresses.map(String), name, readEntries(entries)])
}

function readEntries(list: unknown[]): Entry[] {
  return list.filter((entry): entry is Entry => Array.isArray(entry) && typeof entry[0] === 'string')
}

function save(entries: Entry[], boxes: Box[]): void {
  const pages = readPages()
  const known = findPage(pages, boxes)
  // The ticks of an earlier version stay until the page that stored them takes them over.
  const earlier = readEntries(read(storageKey('checklist')))
  const takesOver = hasSameTasks(earlier, boxes)
  const page: Page = [[...new Set([...(known?.[0] ?? []), currentAddress()])], currentName(), entries]
  const isNeeded = entries.some((entry) => entry[2]) || (earlier.length > 0 && !takesOver)
  const isSaved = write(storageKey(), [...pages.filter((other) => other !== known), ...(isNeeded ? [page] : [])])
  if (takesOver && isSaved) write(storageKey('checklist'), [])
}

function read(key: string): unknown[] {
  let json: string | null | undefined = unsaved.get(key)
  try {
    json ??= localStorage.getItem(key)
  } catch {}
  return parseList(json)
}

function write(key: string, list: unknown[]): boolean {
  const json = list.length > 0 ? JSON.stringify(list) : ''
  try {
    if (json) localStorage.setItem(key, json)
    else localStorage.removeItem(key)
    unsaved.delete(key)
  } catch {
    unsaved.set(key, json)
  }
  return !unsaved.has(key)
}

function parseList(json: string | null | undefined): unknown[] {
  try {
    return [...JSON.parse(json ?? '')]
  } catch {
    return []
  }
}
