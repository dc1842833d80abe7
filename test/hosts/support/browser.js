import {existsSync, statSync} from 'node:fs'
import {readFile} from 'node:fs/promises'
import {createServer} from 'node:http'
import {delimiter, extname, join} from 'node:path'
import {chromium} from 'playwright-core'
import {expect, onTestFinished} from 'vitest'

const flags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync'
]
const types = {'.css': 'text/css', '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json'}

/**
 * Serve a folder on the loopback address and start Chromium; add the end of both to `cleanups`.
 * Returns a function that opens a path below `base` for the current test, which fails if the page logs an error.
 */
export async function browse(folder, cleanups, base = '') {
  const origin = await serve(folder, cleanups, base)
  const browser = await chromium.launch({executablePath: findChromium(), args: flags})
  cleanups.push(() => browser.close())

  return async (path, {now, ready = '.checklist', ...options} = {}) => {
    const page = await browser.newPage({baseURL: origin, viewport: {width: 1280, height: 900}, ...options})
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    onTestFinished(async () => {
      await page.close()
      expect(errors).toEqual([])
    })
    if (now) await page.clock.setFixedTime(now)
    await page.goto(base + path)
    await page.locator(ready).first().waitFor()
    return page
  }
}

function findChromium() {
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  const path = process.env.CHROMIUM || candidates.find((candidate) => existsSync(candidate))
  if (!path) throw new Error('Cannot find Chromium: put `chromium` on the PATH, or set `CHROMIUM` to its path')
  return path
}

async function serve(folder, cleanups, base) {
  const server = createServer(async (request, response) => {
    const {pathname} = new URL(request.url, 'http://127.0.0.1')
    const name = join(folder, decodeURIComponent(pathname.slice(base.length)))
    const path = [name, join(name, 'index.html'), `${name.replace(/\/$/, '')}.html`].find(
      (each) => pathname.startsWith(base) && statSync(each, {throwIfNoEntry: false})?.isFile()
    )
    const content = path && (await readFile(path))
    // Chromium asks for an icon that no page names, and would log a 404 as an error.
    const status = content ? 200 : pathname === '/favicon.ico' ? 204 : 404
    response
      .writeHead(status, {'content-type': `${types[extname(path ?? '')] ?? 'text/plain'}; charset=utf-8`})
      .end(content)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  cleanups.push(() => new Promise((resolve) => server.close(resolve).closeAllConnections()))
  return `http://127.0.0.1:${server.address().port}`
}
