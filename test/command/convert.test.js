import {symlinkSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {checklist} from '../support/pipeline.js'
import {plan, task} from './samples.js'

describe('--out', () => {
  test('no id steers a write outside, and no output overwrites another', () => {
    const ids = ['../../x', '/etc/x', 'X', '..', 'con', 'é'.repeat(300)]
    const {run, list} = project({'in.json': JSON.stringify(ids.map((id) => checklist([{id: '1', text: id}], {id})))})
    expect(run('json in.json --out out/deep')).toEqual({status: 0, stdout: '', stderr: ''})
    expect(list()).toEqual([
      'in.json',
      ...['X-1', '_con', 'checklist', 'etc-x', 'x', 'é'.repeat(50)].map((name) => `out/deep/${name}.checklist.json`)
    ])
  })

  test('keeps the layout of the inputs', () => {
    const {run, list} = project({'docs/a/plan.md': task, 'docs/b/plan.md': task, 'docs/b/plan.tick': '- a'})
    expect(run('html docs --out site').status).toBe(0)
    expect(list('site')).toEqual(['a/plan.html', 'b/plan-1.html', 'b/plan.html', 'index.html'])
  })

  test('writes neither over an input nor through a link', () => {
    const {run, read, path} = project({'plan.md': plan, 'out/other': '', victim: 'safe'})
    symlinkSync('../victim', path('out/plan.md'))
    expect(run('markdown plan.md --out .')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it is an input')
    })
    expect(run('markdown plan.md --out out')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('symbolic link')
    })
    expect([read('plan.md'), read('victim')]).toEqual([plan, 'safe'])
  })
})

test('`html` is sanitized, and shows the content of components', () => {
  const {run} = project({
    'a.md': '<script>alert(1)</script>\n\n- [ ] <img src=x onerror=alert(1)> [b](javascript:alert(1)) <kbd>c</kbd>',
    'b.mdx': 'import X from "x"\n\n<X>\n- [ ] inside {alert(1)}\n</X>'
  })
  expect(run('html a.md').stdout).toMatch(/^<!doctype html>(?![\s\S]*alert)[\s\S]*<style>[\s\S]*<kbd>c<\/kbd>/)
  expect(run('html b.mdx').stdout).toMatch(/^(?![\s\S]*(?:alert|import X))[\s\S]*>inside</)
})

test('a view on a single page does not show where the file is on this machine', () => {
  const {run, cwd} = project({'plans/a.md': '- [ ] A\n\n```checklist\nlist\n```'})
  for (const path of ['plans/a.md', `${cwd}/plans/a.md`])
    expect(run(`html ${path}`).stdout).toContain('<bdi>plans/a</bdi>')
})
