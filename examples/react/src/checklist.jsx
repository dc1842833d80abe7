import {setTaskDone, updateSummary} from 'mdast-util-checklist'
import {createContext, useContext} from 'react'
import Markdown from 'react-markdown'
import rehypeChecklist from 'rehype-checklist/core'
import rehypeSlug from 'rehype-slug'
import remarkChecklist from 'remark-checklist/core'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'

export const remarkPlugins = [remarkFrontmatter, remarkGfm, remarkChecklist, remarkChecklistToc]

const Toggle = createContext()

/** Renders `source`, and calls `onChange` with the new source when a box is ticked or unticked. */
export function Checklist({source, onChange, today}) {
  const toggle = (task, done) => onChange(updateSummary(setTaskDone(source, task, done, {today})))

  return (
    <Toggle.Provider value={toggle}>
      <Markdown
        remarkPlugins={remarkPlugins}
        rehypePlugins={[rehypeSlug, [rehypeChecklist, {interactive: true, today}]]}
        components={{input: Box}}
      >
        {source}
      </Markdown>
    </Toggle.Provider>
  )
}

// Declared inside `Checklist`, this would be a new component on each render, and the box would lose focus.
function Box({node, ...props}) {
  const toggle = useContext(Toggle)
  return <input {...props} onChange={(event) => toggle(props['data-checklist-task'], event.target.checked)} />
}
