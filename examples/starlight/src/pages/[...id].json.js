import {getCollection, render} from 'astro:content'

export async function getStaticPaths() {
  const pages = await getCollection('docs')
  return pages.map((page) => ({params: {id: page.id}, props: {page}}))
}

export async function GET({props: {page}}) {
  const {remarkPluginFrontmatter} = await render(page)
  return Response.json(remarkPluginFrontmatter.checklists)
}
