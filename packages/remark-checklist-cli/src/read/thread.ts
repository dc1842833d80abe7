// The program of the second thread that reads a project.

import {workerData} from 'node:worker_threads'
import {type Keep, looksAtDisk, readProjectFile} from 'checklist-project/internal'
import {workBackwards} from './worker.js'

workBackwards<Keep>(workerData, (settings, keep) => (input, digest) => ({
  file: readProjectFile(input, settings, keep),
  digest: looksAtDisk(input, keep) ? undefined : digest
}))
