import { megabyte, testFormat } from '../../../test/support/format';
import { jwt } from './jwt';

const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
const signed = `${part({ alg: 'HS256', typ: 'JWT' })}.${part({ sub: 'zoë ???>>>' })}`;
const unsecured = `${part({ alg: 'none' })}.${part({})}`;
const signature = Buffer.alloc(32, 0xfb).toString('base64url');

testFormat(jwt(), 'INVALID_JWT', {
  accepts: [`${signed}.${signature}`, `${unsecured}.`],
  refuses: [
    '..',
    'www.example.com',
    signed,
    `${signed}.`,
    `${signed}.A`,
    `${signed}.${signature}=`,
    `${signed}.${signature}.a.b`,
    `${unsecured}.${signature}`,
    `Bearer ${signed}.${signature}`,
    `${part({ typ: 'JWT' })}.${part({})}.${signature}`,
    `${part({ alg: 'HS256' })}.${part([])}.${signature}`,
    `${part({ alg: 'HS256' })}.${Buffer.from('{"a":"\xff"}', 'latin1').toString('base64url')}.${signature}`,
    megabyte('A', `${part({ alg: 'HS256' })}.`, '.AA'),
  ],
});
