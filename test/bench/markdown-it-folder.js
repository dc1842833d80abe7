import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import markdownIt from 'markdown-it'
import taskLists from 'markdown-it-task-lists'

const parser = markdownIt({html: true}).use(taskLists)

function walk(folder) {
  for (const entry of readdirSync(folder, {withFileTypes: true})) {
    const path = join(folder, entry.name)
    if (entry.isDirectory() && entry.name !== '.git' && entry.name !== 'node_modules') walk(path)
    else if (entry.isFile() && entry.name.endsWith('.md')) parser.parse(readFileSync(path, 'utf8'), {})
  }
}

walk(process.argv[2])
