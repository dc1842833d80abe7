import fc from 'fast-check'
import {findTasks} from 'mdast-util-checklist'
import {describe, expect, test} from 'vitest'
import {dialectDocuments, document} from '../support/arbitraries.js'
import {countTasks, facts, hosts, shapeOf} from '../support/hosts.js'
import {parser} from '../support/pipeline.js'

describe.each(Object.entries(hosts))('%s', (_, run) => {
  test('gives the rows of `findTasks` for generated documents whose blocks it parses as GFM does', async () => {
    const sampling = {seed: Number(process.env.SEED ?? 20270301), numRuns: 20 * Number(process.env.FUZZ ?? 1)}
    let compared = 0
    for (const [dialect, documents] of [[undefined, document], ...dialectDocuments]) {
      const options = {dialects: dialect ? [dialect] : []}
      for (const generated of fc.sample(documents, sampling)) {
        // The parser of mdsvex shows the backslash of `\@`, and has wrong offsets on the line of a byte-order mark.
        const source = generated.replace(/^\uFEFF|\\(?=@)/g, '')
        const file = await run(source, options)
        const {data} = file
        if (data.blockShape !== shapeOf(parser().parse(source))) continue
        expect(facts(data.checklistTasks), JSON.stringify(source)).toEqual(facts(findTasks(source, options)))
        expect(countTasks(file), JSON.stringify(source)).toBe(data.checklistTasks.length)
        compared++
      }
    }
    expect(compared).toBeGreaterThan(sampling.numRuns * 3)
  })
})
