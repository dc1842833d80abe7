const callCounts = '--invocation-count-for-maglev=20000 --invocation-count-for-turbofan=100000'
// The optimizer would take the second core, for work that so short a run never earns back.
const optimizeLater: Record<string, string> = {20: '--interrupt-budget=1000000', 22: callCounts, 24: callCounts}
// A young heap that grows touches fresh memory, which costs more than collecting more often.
const staySmall = '--semi-space-growth-factor=1 --no-turbo-inlining'

/** V8's defaults are for programs that run for long. Its flags change between versions, so these hold only where they were measured. */
export async function tuneEngine(work: 'manyFiles' | 'oneLongFile'): Promise<void> {
  const later = optimizeLater[Number.parseInt(process.versions.node, 10)]
  if (later) (await import('node:v8')).setFlagsFromString(work === 'manyFiles' ? later : staySmall)
}
