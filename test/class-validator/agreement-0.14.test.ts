import { testAgreement } from './agreement';
import * as cv from 'class-validator';

test('this is 0.14', () => expect(cv).not.toHaveProperty('IsISO6391'));

testAgreement();
