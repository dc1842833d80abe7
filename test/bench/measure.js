import {spawnSync} from 'node:child_process'

export function median(values) {
  return values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)]
}

export function time(work) {
  const start = performance.now()
  work()
  return performance.now() - start
}

/** Time two things in turn, each going first every other round, after a round to warm up. The ratio is the median of the rounds' ratios. */
export function compare(rounds, ours, peer) {
  const pairs = Array.from({length: rounds + 1}, (_, round) =>
    round % 2 ? [time(ours), time(peer)] : [time(peer), time(ours)].reverse()
  ).slice(1)
  return {
    ours: median(pairs.map(([left]) => left)),
    peer: median(pairs.map(([, right]) => right)),
    ratio: median(pairs.map(([left, right]) => left / right))
  }
}

/** Run Node to its end, reading its output. A run that ends otherwise than expected measures nothing. */
export function node(parameters, {cwd, status = 0, env} = {}) {
  // This variable makes each start of Node read certificates, which would flatter every ratio.
  const {NODE_EXTRA_CA_CERTS, ...rest} = process.env
  const result = spawnSync(process.execPath, parameters, {cwd, env: {...rest, ...env}, maxBuffer: 2 ** 30})
  if (![status].flat().includes(result.status))
    throw new Error(`\`node ${parameters.join(' ')}\` ended with ${result.status}: ${result.stderr}`)
  return result
}

export function row(...cells) {
  console.log(`| ${cells.join(' | ')} |`)
}

export function table(title, ...columns) {
  console.log(`\n${title}\n`)
  row(...columns)
  row(...columns.map(() => '---'))
}

export const milliseconds = (value) => `${value < 10 ? value.toFixed(1) : Math.round(value).toLocaleString('en')} ms`
