export * from './comparison';
export * from './composite';
export * from './custom';
export * from './format';
export * from './list';
export * from './lookup';
export * from './presence';
export * from './text';
