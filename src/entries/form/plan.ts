// For generated code only.
export { among, check, readAndCheck, within } from '../../client/form/printed/checks';
export { inputForm, operationForm } from '../../client/form/printed/forms';
export { besideDefault, inGroups, insteadOfDefault } from '../../client/form/printed/groups';
export { imported } from '../../client/form/printed/imported';
export { alternatives, inOrder, switchOn, when } from '../../client/form/printed/order';
export { afterSiblings, referring } from '../../client/form/printed/references';
export { notationOf, withNotation, worded } from '../../client/form/printed/rule';
export { collection, depthLimit, elements, fields, nested, once, typeTest } from '../../client/form/printed/structure';
