// The program of the second thread of `html`.

import {workerData} from 'node:worker_threads'
import {workBackwards} from '../read/worker.js'
import {createConverter} from './convert.js'
import type {Recipe} from './options.js'

workBackwards<Recipe>(workerData, (settings, recipe) => createConverter(recipe, settings).convertAlone)
