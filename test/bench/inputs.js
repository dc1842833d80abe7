const times = (count, create) => Array.from({length: count}, (_, index) => create(index)).join('')

/** Twenty tasks to a section, two in five nested, each with emphasis, a due date and an assignee. */
export function plan(tasks) {
  const task = (index) =>
    `${index % 20 === 0 ? `\n## Section ${index / 20 + 1}\n\n` : ''}${index % 5 >= 3 ? '  ' : ''}- [${index % 3 ? ' ' : 'x'}] ` +
    `Review the *draft* of part ${index} [dd:2027-03-${10 + (index % 18)}] [a:user${index % 7}]\n`
  return `# Plan\n\n## Checklist summary\n${times(tasks, task)}`
}

/** About 2 kB, with links, code and a list, but no task. */
export function article(number) {
  const section = (index) =>
    `\n## Part ${index}\n\n${'Some *prose* about the [product](./index.md), with `code` in it. '.repeat(5)}\n\n- one point\n- another\n\n\`\`\`ts\nconst names: string[] = []\n\`\`\`\n`
  return `# Article ${number}\n${times(5, section)}`
}

const all = ['obsidian', 'gitlab', 'kiro']

/** Shapes that could make something quadratic, each with its larger size, and its dialects. */
export const shapes = [
  ['one list of tasks', 100_000, (size) => times(size, (index) => `- [ ] Task ${index} [a:ana]\n`)],
  ['one line of fields', 10_000, (size) => `- [ ] a ${times(size, (index) => `[tags:t${index}] `)}`],
  ['one line of repeated fields', 10_000, (size) => `- [ ] a ${'[a:ana] '.repeat(size)}`],
  ['one line of `[`', 100_000, (size) => `- [ ] a ${'['.repeat(size)}`],
  ['one line of `[a:`', 100_000, (size) => `- [ ] a ${'[a:'.repeat(size)}`],
  ['headings with the same text', 10_000, (size) => `## Task summary\n\n${'## Same\n\n- [ ] a\n\n'.repeat(size)}`],
  [
    'a chain of `after`',
    100_000,
    (size) => times(size, (index) => `- [ ] a [id:t${index}] [after:t${(index + 1) % size}]\n`)
  ],
  ['Tick titles in one list', 10_000, (size) => '-- Same\n- [] a\n'.repeat(size)],
  ['one `tick` fence', 100_000, (size) => `~~~tick\n${'- a [a:ana]\n'.repeat(size)}~~~\n`],
  ...['📅', '⏫', ' #', ' #a', ' @', ' @a', '('].map((each) => [
    `one line of \`${each.trim()}\``,
    100_000,
    (size) => `- [ ] a ${each.repeat(size)}`,
    all
  ]),
  ['rows of a table', 100_000, (size) => `| Done | Task | Owner |\n|-|-|-|\n${'| [ ] | a | ana |\n'.repeat(size)}`, all]
]
