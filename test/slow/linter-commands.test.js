import {symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {beforeEach} from 'vitest'
import {testLinters} from '../install/linters.js'
import {project, root} from '../support/command.js'

// The tests of the installed linters, on the packages of this checkout, so that they can run without an install.
let cwd
beforeEach(() => {
  cwd = project().cwd
  symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'))
})

testLinters(() => cwd, '')
