const flags = {
  // The optimizer would take the second core, for work that so short a run never earns back.
  manyFiles: '--interrupt-budget=1000000',
  // A young heap that grows touches fresh memory, which costs more than collecting more often.
  oneLongFile: '--semi-space-growth-factor=1 --no-turbo-inlining'
}

/** V8's defaults are for programs that run for long. Its flags change between versions, so these hold only where they were measured. */
export async function tuneEngine(work: keyof typeof flags): Promise<void> {
  if (process.versions.node.startsWith('20.')) (await import('node:v8')).setFlagsFromString(flags[work])
}
