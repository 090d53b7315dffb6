import { type ReactNode, useRef, useState } from 'react';
import { Alert } from '../form/alert';
import { type Language, LANGUAGE_NAMES, loadLanguage, type Tag, useLanguage } from './language';
import { rememberLanguage } from './preference';

export function LanguageSwitch({ onChange }: { onChange: (language: Language) => void }): ReactNode {
  const { tag, texts } = useLanguage();
  const [loading, setLoading] = useState<Tag>();
  const [hasFailed, setHasFailed] = useState(false);
  const latest = useRef(tag);

  async function choose(chosen: Tag): Promise<void> {
    latest.current = chosen;
    setLoading(chosen);
    const language = await loadLanguage(chosen).catch(() => undefined);
    if (latest.current !== chosen) return;
    setLoading(undefined);
    setHasFailed(!language);
    if (!language) return;
    rememberLanguage(chosen);
    onChange(language);
  }

  return (
    <>
      <select
        aria-label={texts.language}
        value={loading ?? tag}
        onChange={({ target }) => void choose(target.value as Tag)}
      >
        {Object.entries(LANGUAGE_NAMES).map(([value, name]) => (
          <option key={value} value={value} lang={value}>
            {name}
          </option>
        ))}
      </select>
      <Alert>{hasFailed ? texts.languageFailed : undefined}</Alert>
    </>
  );
}
