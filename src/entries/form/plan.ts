// For generated code only.
export { check, checkByMeaning } from '../../client/form/printed/checks';
export { among, htmlEmail, matching, sameAs, within } from '../../client/form/printed/reduced-checks';
export { condition, when, whenSurroundings, withSurroundings } from '../../client/form/printed/conditions';
export { inputForm, operationForm } from '../../client/form/printed/forms';
export { besideDefault, inGroups, insteadOfDefault } from '../../client/form/printed/groups';
export { imported } from '../../client/form/printed/imported';
export { conditionalNotationOf, notationOf, withNotation } from '../../client/form/printed/meanings';
export { alternatives, inOrder, switchOn } from '../../client/form/printed/order';
export { passes, warning } from '../../client/form/printed/passes';
export { skipIf } from '../../client/form/printed/skipping';
export { afterSiblings, referring, unlessOversized } from '../../client/form/printed/references';
export { worded } from '../../client/form/printed/rule';
export {
  collection,
  dependentFields,
  depthLimit,
  elements,
  fields,
  hidingOthers,
  nested,
  once,
  typeTest,
} from '../../client/form/printed/structure';
export { transforms } from '../../client/form/printed/transforms';
export { readUnknown } from '../../client/form/unknown';
export { withArithmetic, withComparisons } from '../../expression/features';
