export { SubstitutionsEndpoint } from './substitutions.endpoint.js';
