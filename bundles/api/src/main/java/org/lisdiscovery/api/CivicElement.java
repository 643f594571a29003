package org.lisdiscovery.api;

/** The elements of a civic address, by their names in RFC 5139 and RFC 6848. Later versions may add elements. */
public enum CivicElement {
    /** The two-letter code of ISO 3166, such as {@code US}. */
    COUNTRY,
    /** State, province or region. */
    A1,
    /** County or district. */
    A2,
    /** City or town. */
    A3,
    /** Borough or other part of a city. */
    A4,
    /** Neighbourhood. */
    A5,
    /** Group of streets. */
    A6,
    /** Word before the street's name and direction, such as "Old". */
    PRM,
    /** Direction before the street's name, such as "North". */
    PRD,
    /** Type of street before its name, such as "Rue". */
    STP,
    /** Name of the street. */
    RD,
    /** Type of street after its name, such as "Avenue". */
    STS,
    /** Direction after the street's name. */
    POD,
    /** Word after the street's name and direction, such as "Extension". */
    POM,
    /** Section of the street. */
    RDSEC,
    /** Branch of the street. */
    RDBR,
    /** Branch of that branch. */
    RDSUBBR,
    /** Prefix of the house number. */
    HNP,
    /** House number. */
    HNO,
    /** Suffix of the house number. */
    HNS,
    /** Milepost. */
    MP,
    /** Number of a pole or lamp post. */
    PN,
    /** Landmark. */
    LMK,
    /** Further details, in free text. */
    LOC,
    /** Name of the resident or company. */
    NAM,
    /** Postal code. */
    PC,
    /** Building. */
    BLD,
    /** Floor. */
    FLR,
    /** Flat or suite. */
    UNIT,
    /** Room. */
    ROOM,
    /** Desk or seat. */
    SEAT,
    /** Type of place, such as "office". */
    PLC,
    /** Postal community. */
    PCN,
    /** Post office box. */
    POBOX,
    /** National code for the address. */
    ADDCODE
}
