// What our results say on each of the thesis's claims, in the order of `data/thesis.json`. No published value is read here.

export * from './climate.js';
export * from './forecast.js';
export * from './method.js';
export * from './positioning.js';
