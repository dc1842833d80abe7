const callCounts = '--invocation-count-for-maglev=20000 --invocation-count-for-turbofan=100000'
// The optimizer would take the second core, and a run this short ends before the optimized code pays off.
const optimizeLater: Record<string, string> = {20: '--interrupt-budget=1000000', 22: callCounts, 24: callCounts}
// Growing the young heap touches fresh memory, which costs more than collecting more often.
const staySmall = '--semi-space-growth-factor=1 --no-turbo-inlining'

/** V8's defaults suit programs that run for long. Its flags change between versions, so these are set only where they were measured. */
export function tuneEngine(work: 'manyFiles' | 'oneLongFile'): void {
  const later = optimizeLater[Number.parseInt(process.versions.node, 10)]
  // Bun and Deno report a version of Node too, but have another engine or other flags.
  if (!later || process.versions.bun || process.versions.deno) return
  try {
    process.getBuiltinModule('node:v8').setFlagsFromString(work === 'manyFiles' ? later : staySmall)
  } catch {
    // The flags only save time, so a runtime without this function does without them.
  }
}
