// The program of the second thread that reads a project.

import {workerData} from 'node:worker_threads'
import {type Keep, readProjectFile} from 'checklist-project/internal'
import {workBackwards} from './worker.js'

workBackwards<Keep>(workerData, (settings, keep) => (input) => ({file: readProjectFile(input, settings, keep)}))
