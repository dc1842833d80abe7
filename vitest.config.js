import {defineConfig} from 'vitest/config'

const project = (name, include, more) => ({
  // Tests use the built packages, as Node loads them.
  test: {
    name,
    include,
    testTimeout: 60_000 * Number(process.env.FUZZ ?? 1),
    server: {deps: {external: [/\/packages\//]}},
    ...more
  }
})
const slow = {testTimeout: 600_000, hookTimeout: 1_200_000, fileParallelism: false}

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half.
    maxWorkers: '100%',
    projects: [
      project('unit', ['test/{format,tree,plugins,library,views,linters,command,project}/*.test.js'], {isolate: false}),
      project('slow', ['test/slow/*.test.js'], {isolate: false, testTimeout: 300_000}),
      project('hosts', ['test/hosts/*.test.js'], slow),
      project('install', ['test/install/*.test.js'], slow)
    ]
  }
})
