import { testAgreement } from './agreement';
import * as cv from 'class-validator';

jest.mock('class-validator', () => jest.requireActual('class-validator-15'));

test('this is 0.15', () => expect(cv).toHaveProperty('IsISO6391'));

testAgreement();
