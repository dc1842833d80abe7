// Installs the dependencies unless they are as new as the lock file, so that `npm start` and `npm test` work on a fresh clone.
import {execSync} from 'node:child_process'
import {statSync} from 'node:fs'

const installed = statSync('node_modules/.package-lock.json', {throwIfNoEntry: false})

if (!installed || installed.mtimeMs < statSync('package-lock.json').mtimeMs) {
  execSync('npm ci --include=dev', {stdio: 'inherit'})
}
