import {selectAll} from 'hast-util-select'
import rehypeChecklist from 'rehype-checklist'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistProject from 'remark-checklist-project'
import remarkRehype from 'remark-rehype'
import {parseHtml, textOf} from './html.js'
import {folder} from './library.js'
import {lines, parser} from './pipeline.js'

export const today = '2027-03-10'
export const block = (words) => lines('```checklist', words, '```')

export const plans = {
  'checklist.config.json': '{"files": ["."], "dialects": ["obsidian"]}',
  'plans/api.md': lines(
    '# API',
    '',
    '- [ ] Schema [id:schema] [a:raj] 📅 2027-03-01',
    '- [x] Scope',
    '',
    '## Later',
    '',
    '- [ ] Cache [a:ana] 📅 2027-03-12'
  ),
  'plans/web.md': lines('# Web', '', '- [ ] Form [after:schema] 📅 2027-04-01')
}

/** A temporary project whose pages `render` turns into HTML with the project plugin. */
export function site(files = plans) {
  const created = folder(files)

  /** `value` is the text that the host gives. `remark` and `rehype` are more plugins. */
  function createProcessor({options, lift, html, remark = [], rehype = []} = {}) {
    return parser()
      .use(remarkChecklistProject, {cwd: created.cwd, today, ...options})
      .use(remarkChecklist, lift)
      .use(remarkChecklistJson, {tasks: true})
      .use(remark)
      .use(remarkRehype)
      .use(rehypeSlug)
      .use(rehypeChecklist, html)
      .use(rehype)
      .use(rehypeStringify)
  }

  function render(path, {value = created.read(path), data = {}, ...setup} = {}) {
    const file = createProcessor(setup).processSync({path: created.path(path), value, data})
    const tree = parseHtml(String(file))
    return {
      file,
      html: String(file),
      rules: file.messages.map(({ruleId}) => ruleId),
      texts: (selector) => selectAll(selector, tree).map(textOf),
      values: (selector, name) => selectAll(selector, tree).map(({properties}) => properties[name])
    }
  }

  return {...created, createProcessor, render, view: (words, setup) => render('f.md', {value: block(words), ...setup})}
}
