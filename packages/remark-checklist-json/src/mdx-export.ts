import type {Root, RootContent} from 'mdast'
import {messageSource} from 'mdast-util-checklist/internal/plugin'
import type {VFile} from 'vfile'

/** The few parts of an ESTree node that can declare a name. */
interface Declaring {
  name?: string
  id?: Declaring
  local?: Declaring
  exported?: Declaring
  declaration?: Declaring | null
  body?: Declaring[]
  declarations?: Declaring[]
  specifiers?: Declaring[]
}

/** Add `export const NAME = …` to an MDX tree, with the value that the file's data has under that name. */
export function addExport(tree: Root, file: VFile, name: 'checklists' | 'checklistTasks'): void {
  const own = tree.children.find((node) => statementsOf(node).some((statement) => declares(statement, name)))
  if (own) {
    const reason = `Unexpected \`${name}\` that the page already declares, so the tasks are not exported; give it another name`
    file.message(reason, {place: own.position, ruleId: 'export-name', source: messageSource})
    return
  }

  const json = JSON.stringify(file.data[name])
  const identifier = (name: string): object => ({type: 'Identifier', name})
  const callee = {
    type: 'MemberExpression',
    object: identifier('JSON'),
    property: identifier('parse'),
    computed: false,
    optional: false
  }
  const init = {type: 'CallExpression', callee, arguments: [{type: 'Literal', value: json}], optional: false}
  const declarations = [{type: 'VariableDeclarator', id: identifier(name), init}]
  const declaration = {type: 'VariableDeclaration', kind: 'const', declarations}
  const body = [{type: 'ExportNamedDeclaration', declaration, specifiers: [], attributes: []}]
  // MDX compiles `estree`, and `remark-mdx` writes `value`. Without `hChildren`, a pipeline with no MDX would show the code.
  const data = {estree: {type: 'Program', sourceType: 'module', body}, hChildren: []}
  tree.children.push({type: 'mdxjsEsm', value: `export const ${name} = ${json}`, data} as unknown as RootContent)
}

function statementsOf(node: RootContent): Declaring[] {
  return (node.type as string) === 'mdxjsEsm' ? ((node.data as {estree?: Declaring})?.estree?.body ?? []) : []
}

function declares(node: Declaring | null | undefined, name: string): boolean {
  if (!node) return false
  const parts = [
    node.id,
    node.local,
    node.exported,
    node.declaration,
    ...(node.declarations ?? []),
    ...(node.specifiers ?? [])
  ]
  return node.name === name || parts.some((part) => declares(part, name))
}
