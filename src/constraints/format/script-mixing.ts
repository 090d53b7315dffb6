import { lazyPattern } from '../../core/lazy-pattern';

/** Spaces, digits, punctuation, emoji and the like, which go with any script. */
const neutralPattern = /* @__PURE__ */ lazyPattern('[\\p{scx=Zyyy}\\p{scx=Zinh}]', 'gu');
const latinPattern = /* @__PURE__ */ lazyPattern('\\p{scx=Latn}', 'gu');

/** Scripts whose letters can pass for Latin ones, and so must not be mixed with Latin. */
const LATIN_LOOKALIKES = 'Cyrl Grek Cher';

/** Japanese, Korean and Chinese, which join scripts with `+`, and every other script of Unicode 17. */
const OTHER_SYSTEMS = `Hani+Hira+Kana Hani+Hang Hani+Bopo
  Adlm Aghb Ahom Arab Armi Armn Avst Bali Bamu Bass Batk Beng Berf Bhks Brah Brai Bugi Buhd Cakm Cans Cari Cham
  Chrs Copt Cpmn Cprt Deva Diak Dogr Dsrt Dupl Egyp Elba Elym Ethi Gara Geor Glag Gong Gonm Goth Gran Gujr Gukh
  Guru Hano Hatr Hebr Hluw Hmng Hmnp Hung Ital Java Kali Kawi Khar Khmr Khoj Kits Knda Krai Kthi Lana Laoo Lepc
  Limb Lina Linb Lisu Lyci Lydi Mahj Maka Mand Mani Marc Medf Mend Merc Mero Mlym Modi Mong Mroo Mtei Mult Mymr
  Nagm Nand Narb Nbat Newa Nkoo Nshu Ogam Olck Onao Orkh Orya Osge Osma Ougr Palm Pauc Perm Phag Phli Phlp Phnx
  Plrd Prti Rjng Rohg Runr Samr Sarb Saur Sgnw Shaw Shrd Sidd Sidt Sind Sinh Sogd Sogo Sora Soyo Sund Sunu Sylo
  Syrc Tagb Takr Tale Talu Taml Tang Tavt Tayo Telu Tfng Tglg Thaa Thai Tibt Tirh Tnsa Todr Tols Toto Tutg Ugar
  Vaii Vith Wara Wcho Xpeo Xsux Yezi Yiii Zanb`;

let systems: { lookalikes: RegExp[]; others: RegExp[] } | undefined;

/** For each writing system, a pattern that finds a character from outside it. */
function outsiderPatterns(list: string): RegExp[] {
  return list.split(/\s+/).flatMap((system) => {
    const scripts = system.split('+').map((script) => `\\p{scx=${script}}`);
    try {
      return [new RegExp(`[^${scripts.join('')}]`, 'u')];
    } catch {
      // The runtime's Unicode is older than this script.
      return [];
    }
  });
}

/** "Moderately restrictive" in Unicode TS 39, section 5.2: one writing system, or Latin and one unlike it. */
export function mixesScriptsSafely(text: string): boolean {
  const letters = text.replace(neutralPattern(), '');
  const notLatin = letters.replace(latinPattern(), '');
  if (notLatin === '') return true;
  systems ??= { lookalikes: outsiderPatterns(LATIN_LOOKALIKES), others: outsiderPatterns(OTHER_SYSTEMS) };
  const lookalikes = systems.lookalikes.filter((outsider) => !outsider.test(notLatin));
  if (lookalikes.length > 0) return lookalikes.some((outsider) => !outsider.test(letters));
  return systems.others.some((outsider) => !outsider.test(notLatin));
}
