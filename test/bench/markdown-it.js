import {readFileSync} from 'node:fs'
import markdownIt from 'markdown-it'
import taskLists from 'markdown-it-task-lists'

process.stdout.write(markdownIt().use(taskLists).render(readFileSync(process.argv[2], 'utf8')))
