import {useState} from 'react'
import {Checklist} from './checklist.jsx'
import {readChecklists} from './json.js'
import plan from './plan.md?raw'

export function App() {
  const [source, setSource] = useState(plan)

  return (
    <main className="app">
      <article className="page" dir="auto">
        <Checklist source={source} onChange={setSource} today={localDate(new Date())} />
      </article>
      <div className="editor">
        <div className="toolbar">
          <label htmlFor="source">Markdown</label>
          <button type="button" onClick={() => download(readChecklists(source))}>
            Download JSON
          </button>
        </div>
        <textarea id="source" spellCheck={false} value={source} onChange={(event) => setSource(event.target.value)} />
      </div>
    </main>
  )
}

function localDate(date) {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

function download(checklists) {
  const link = document.createElement('a')
  link.href = `data:application/json,${encodeURIComponent(JSON.stringify(checklists, undefined, 2))}`
  link.download = 'checklists.json'
  link.click()
}
