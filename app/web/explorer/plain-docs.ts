/** The name of GraphiQL's own introspection, so that one that a visitor writes is answered unchanged. */
export const DOCS_QUERY = 'DocsPaneIntrospection';

/** Descriptions are Markdown, but GraphiQL's docs pane shows most of them as plain text, backticks included. */
export const fetchWithPlainDocs: typeof fetch = async (url, request) => {
  const response = await fetch(url, request);
  if (!String(request?.body).includes(`"operationName":"${DOCS_QUERY}"`)) return response;
  return new Response((await response.text()).replaceAll('`', ''), response);
};
