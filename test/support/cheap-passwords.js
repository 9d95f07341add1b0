// A password takes a third of a second to hash, on purpose. Each hash holds its own cost, so the services of a test
// process can make cheap ones. Commands and services in processes of their own pay in full.
import { COST } from '../../dist/access/secrets.js';

COST[0] = 2 ** 8;
