import {getCollection, render} from 'astro:content'

export async function getStaticPaths() {
  const plans = await getCollection('plans', ({data}) => !data.draft)
  return plans.map((plan) => ({params: {id: plan.id}, props: {plan}}))
}

export async function GET({props: {plan}}) {
  const {remarkPluginFrontmatter} = await render(plan)
  return Response.json(remarkPluginFrontmatter.checklists)
}
