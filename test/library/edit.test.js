import {existsSync, symlinkSync} from 'node:fs'
import {editProject} from 'checklist-project/edit'
import {renameTask} from 'mdast-util-checklist'
import {describe, expect, test} from 'vitest'
import {folder, textsIn} from '../support/library.js'
import {lines} from '../support/pipeline.js'

function open(files, options) {
  const made = folder(files)
  const project = made.load({today: '2027-03-01', ...options})
  return {...made, project, edit: editProject(project)}
}

const blockedIn = ({tasks}) => tasks.filter(({blocked}) => blocked).map(({text}) => text)

test('gives the changed rows and the notes, and refreshes the project', async () => {
  const {project, edit, read} = open({'a.md': '\uFEFF- [ ] A [id:x] [recur:weekly] [dd:2027-03-01]\r\n- [x] B\r\n'})
  const {tasks, notes, files} = await edit.update(project.tasks, {state: 'done'})
  expect(tasks).toEqual([project.tasks[0]])
  expect(notes).toEqual(['a.md: Added the next `A`, due 2027-03-08', 'a.md: `B` is already done'])
  expect(Buffer.from(files[0].after.bytes).toString()).toBe(read('a.md'))
  expect(read('a.md')).toMatch(/^\uFEFF- \[x\] A.*\r\n- \[ \] A.*\r\n- \[x\] B\r\n$/)
})

test('a link definition that several files share is moved once', async () => {
  const file = (text, url) => `- [x] ${text} [repo]\n\n[repo]: ${url}\n`
  const {edit, read} = open({
    'a.md': file('A', '/x'),
    'b.md': file('B', '/x'),
    'c.md': file('C', '/y'),
    'd.md': '- [x] D [repo]\n'
  })
  await edit.move({all: true}, 'old.md', {create: true})
  expect(read('old.md')).toBe(
    lines(
      '- [x] A [repo]',
      '- [x] B [repo]',
      '- [x] C [repo][repo-1]',
      '- [x] D \\[repo]',
      '',
      '[repo]: /x',
      '[repo-1]: /y'
    )
  )
})

test('selects among the files of the project unless it is given paths', async () => {
  const {edit} = open({'a/x.md': '- [ ] A', 'b/x.md': '- [ ] B'}, {paths: ['a']})
  const options = {dryRun: true}
  expect(textsIn(await edit.update({all: true}, {state: 'done'}, options))).toEqual(['A'])
  expect(textsIn(await edit.update({paths: ['b/x.md:1']}, {state: 'done'}, options))).toEqual(['B'])
  await expect(edit.update({paths: [], all: true}, {state: 'done'})).rejects.toThrow('Missing files')
  expect(await edit.update([], {state: 'done'})).toMatchObject({
    tasks: [],
    notes: ['No task fits, so nothing was changed']
  })
})

test('a refusal in one file changes no other, unless the edit is to keep going', async () => {
  const files = {'a.md': '- [ ] A\n', 'b.md': '- [ ] B [id:b]\n- [ ] C [id:c] [after:b]\n'}
  const {project, edit, read} = open(files)
  const rows = project.tasks.slice(0, 2)
  await expect(edit.update(rows, {after: 'c'})).rejects.toThrow(/^b\.md: Cannot set `after`/)
  expect(read('a.md')).toBe(files['a.md'])
  const {messages} = await edit.update(rows, {after: 'c'}, {keepGoing: true})
  expect(messages).toMatchObject([{file: 'b.md', fatal: true}])
  expect([read('a.md'), read('b.md'), process.exitCode]).toEqual(['- [ ] A [after:c]\n', files['b.md'], undefined])
})

test('of many claims at once, one wins, and other edits of the file are all kept', async () => {
  const {project, edit} = open({'a.md': '- [ ] A\n- [ ] B\n'})
  const [first, second] = project.tasks
  const claim = (assignee) => edit.update(first, {state: 'in-progress', assignee}, {ifState: ['open']})
  const results = await Promise.allSettled([...['a', 'b', 'c'].map(claim), edit.update(second, {state: 'done'})])
  expect(results.map(({reason}) => reason?.code ?? 'ok').sort()).toEqual([
    'CHECKLIST_STATE',
    'CHECKLIST_STATE',
    'ok',
    'ok'
  ])
  expect(project.tasks.map(({state}) => state)).toEqual(['in-progress', 'done'])
})

test.each([
  [(edit) => edit.update({id: 'x'}, {state: 'done'}, {force: true}), '`force`'],
  [(edit) => edit.update({text: 'A'}, {state: 'done'}), '`text`'],
  [(edit) => edit.update({}, {state: 'done'}), 'Missing task'],
  [(edit) => edit.update([{line: 1}], {state: 'done'}), 'expected a row'],
  [(edit) => edit.update({id: 'x'}), 'expected an object'],
  [(edit) => edit.update({id: 'x'}, {due: 'soon'}), '`soon`'],
  [(edit) => edit.update({paths: ['gone.md'], all: true}, {state: 'done'}), 'gone.md: No such file'],
  [(edit) => edit.add('new/b.md', {text: 'B'}), 'new/b.md: No such file'],
  [(edit) => edit.add('new/b.md', {text: ''}, {create: true}), 'expected one line'],
  [(edit) => edit.move({id: 'x'}, 'new/archive', {create: true}), 'Markdown extension']
])('rejects with the cause, and touches nothing: %s', async (call, cause) => {
  const {edit, read, path} = open({'a.md': '- [ ] A [id:x]\n'})
  await expect(call(edit)).rejects.toThrow(cause)
  expect([read('a.md'), existsSync(path('new'))]).toEqual(['- [ ] A [id:x]\n', false])
})

describe('a new id reaches a dependency', () => {
  test('in a folder with `%20` in its name, and through a symbolic link', async () => {
    const {project, edit, read, path} = open({
      'a%20b/a.md': '- [ ] A [id:x]\n',
      'a%20b/b.md': '- [ ] B [after:a.md#x]\n- [ ] C [after:l.md#x]\n'
    })
    symlinkSync('a.md', path('a%20b/l.md'))
    await edit.update({id: 'x'}, {id: 'y'})
    expect([read('a%20b/b.md'), blockedIn(project)]).toEqual([
      '- [ ] B [after:a.md#y]\n- [ ] C [after:l.md#y]\n',
      ['B', 'C']
    ])
  })

  test('in Tick text', () => {
    const sources = {'a.md': '- [ ] A [id:x]\n', 'b.tick': '-- T\n- B [after:x]\n'}
    expect(renameTask(sources, 'a.md', {id: 'x'}, 'y')['b.tick']).toBe('-- T\n- B [after:y]\n')
  })
})

describe('an id that several files have', () => {
  const files = {
    'index.md': '- [ ] Schema [id:s]\n',
    'ops/go.md': '- [ ] Go [after:s]\n',
    'de/index.md': '- [x] Schema de [id:s]\n',
    'de/ops/go.md': '- [ ] Los [after:s]\n'
  }
  const german = {paths: ['de/index.md'], id: 's'}

  test('means the nearest, and only a tie is reported', () => {
    const {project} = open(files)
    expect([blockedIn(project), project.messages]).toEqual([['Go'], []])
    expect(open({...files, 'other.md': files['index.md']}).project.messages).toMatchObject([
      {file: 'ops/go.md', ruleId: 'unknown-after'}
    ])
  })

  test('is renamed only in the dependencies that mean it', async () => {
    const {edit, read} = open(files)
    await edit.update(german, {id: 't'})
    expect([read('de/ops/go.md'), read('ops/go.md')]).toEqual(['- [ ] Los [after:t]\n', files['ops/go.md']])
  })

  test('cannot be added or removed where a dependency would then mean another task', async () => {
    const {edit} = open(files)
    await expect(edit.add('ops/new.md', {text: 'N', id: 's'}, {create: true})).rejects.toThrow('Cannot use the id `s`')
    await expect(edit.update(german, {id: null})).rejects.toThrow('Cannot remove the id `s`')
    await edit.add('fr/index.md', {text: 'N', id: 's'}, {create: true})
  })

  test('gets a path when a move makes another file the nearest', async () => {
    const {project, edit, read} = open(files)
    await edit.move({match: 'Los'}, 'ops/go.md')
    expect([read('ops/go.md'), blockedIn(project)]).toEqual([
      lines('- [ ] Go [after:s]', '- [ ] Los [after:../de/index.md#s]'),
      ['Go']
    ])
  })
})

describe('move', () => {
  const pair = {'plans/a.md': '- [ ] API [id:api]\n', 'plans/b.md': '- [ ] Docs [after:api]\n'}

  test.each([
    ['the files of the config', {'checklist.config.json': '{"files": ["plans/*.md"]}'}, {}],
    ['what the config ignores', {'checklist.config.json': '{"ignore": ["old"]}'}, {}],
    ['what git ignores', {'.gitignore': 'old/'}, {}],
    ['the paths of the project', {}, {paths: ['plans']}]
  ])('gives a path to a dependency on a task that leaves the project, by %s', async (_, more, options) => {
    const {project, edit, read} = open({...pair, ...more}, options)
    await edit.move({id: 'api'}, 'old/c.md', {create: true})
    expect([read('plans/b.md'), blockedIn(project)]).toEqual(['- [ ] Docs [after:../old/c.md#api]\n', ['Docs']])
  })

  test('leaves the dependency as it is where the task stays in the project', async () => {
    const {edit, read} = open({...pair, 'checklist.config.json': '{"files": ["plans/*.md"]}'})
    await edit.move({id: 'api'}, 'plans/c.md', {create: true})
    expect(read('plans/b.md')).toBe(pair['plans/b.md'])
  })

  test('takes the tasks of a draft only to a draft, or if it is named alone', async () => {
    const matter = '---\ndraft: true\n---\n'
    const {edit} = open({'a.md': '- [x] Public\n', 'b.md': `${matter}- [x] Secret\n`, 'c.md': matter})
    const move = (paths, to) => edit.move({paths, all: true}, to, {dryRun: true, create: true})
    expect(await move(['.'], 'z.md')).toMatchObject({
      tasks: [{text: 'Public'}],
      notes: [expect.stringMatching(/^b\.md: .*draft/)]
    })
    const moves = await Promise.all([move(['a.md', 'b.md'], 'z.md'), move(['b.md'], 'z.md'), move(['.'], 'c.md')])
    expect(moves.map(textsIn)).toEqual([['Public'], ['Secret'], ['Public', 'Secret']])
  })

  test('names the one file that causes a refusal', async () => {
    const {edit} = open({'a.md': '- [x] A\n', 'b.md': '- [x] B <img data-src="b.png">\n', 'c.md': '- [x] C\n'})
    await expect(edit.move({all: true}, 'old/z.md', {create: true})).rejects.toThrow(/^b\.md: Cannot move/)
  })

  test('takes tasks only from `within` a heading', async () => {
    const {edit} = open({'a.md': lines('## Now', '- [x] New', '## May', '- [x] Old', '## June')})
    expect(textsIn(await edit.move({paths: ['a.md'], all: true}, 'a.md', {within: 'Now', under: 'June'}))).toEqual([
      'New'
    ])
  })
})
