export interface StandardField {
  readonly unit: string;
  readonly description: string;
  /** The CF / FM301 `standard_name`, where there is one. */
  readonly cfName?: string;
  /** Other `standard_name`s that files use for it. */
  readonly cfAliases?: readonly string[];
  /**
   * Vendors' names, best first, in any letter case. `uf:DZ` holds for that dialect alone, and there
   * it beats every other meaning of `DZ`.
   */
  readonly aliases?: readonly string[];
  /**
   * Names that get this one only when no other field does, such as those of corrected copies. Pipelines may
   * go on naming such a field as its file does.
   */
  readonly fallbackAliases?: readonly string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The ODIM / FM301 names, and every other name that we know them by. */
export const STANDARD_FIELDS: Readonly<Record<string, StandardField>> = {
  DBZH: {
    unit: 'dBZ',
    description: 'Reflectivity',
    cfName: 'radar_equivalent_reflectivity_factor_h',
    cfAliases: ['equivalent_reflectivity_factor', 'radar_equivalent_reflectivity_factor'],
    aliases: words(
      'DBZ ZH REF reflectivity reflectivity_horizontal DBZHC DB_DBZ2 DB_DBZ gamic:Z uf:DZ uf:CZ DZ',
    ),
    fallbackAliases: words('DBZ_F DBZHC_F corrected_reflectivity corrected_reflectivity_horizontal'),
  },
  DBTH: {
    unit: 'dBZ',
    description: 'Reflectivity before clutter filtering',
    aliases:
      words(`TH DBT dBuZ UZ UH UZH total_power unfiltered_reflectivity reflectivity_hh_clut DB_DBT2 DB_DBT
      uf:ZT`),
    fallbackAliases: words('DBZ_TOT corrected_unfiltered_reflectivity'),
  },
  DBZV: {
    unit: 'dBZ',
    description: 'Reflectivity, vertical',
    cfName: 'radar_equivalent_reflectivity_factor_v',
    aliases: words('ZV reflectivity_v reflectivity_vv reflectivity_vertical DBZVC DB_DBZV16 DB_DBZV8'),
    fallbackAliases: words('DBZVC_F corrected_reflectivity_vv'),
  },
  DBTV: {
    unit: 'dBZ',
    description: 'Reflectivity before clutter filtering, vertical',
    aliases: words('TV dBuZv gamic:UV UZV total_power_v unfiltered_reflectivity_vv DB_DBTV16 DB_DBTV8'),
  },
  ZDR: {
    unit: 'dB',
    description: 'Differential reflectivity',
    cfName: 'radar_differential_reflectivity_hv',
    cfAliases: ['log_differential_reflectivity_hv'],
    aliases: words('differential_reflectivity DB_ZDR2 DB_ZDR uf:DR uf:ZD'),
    fallbackAliases: words('ZDRC ZDR_F corrected_differential_reflectivity'),
  },
  UZDR: {
    unit: 'dB',
    description: 'Differential reflectivity, least processed',
    aliases: words('ZDRu unfiltered_differential_reflectivity uncorrected_differential_reflectivity'),
  },
  RHOHV: {
    unit: '1',
    description: 'Co-polar correlation coefficient',
    cfName: 'radar_correlation_coefficient_hv',
    cfAliases: ['cross_correlation_ratio_hv'],
    aliases: words(
      `RHO cross_correlation_ratio cross_correlation_ratio_hv copol_correlation_coeff DB_RHOHV2 DB_RHOHV uf:RH cinrad:CC`,
    ),
    fallbackAliases: words('RHOHV_F corrected_cross_correlation_ratio'),
  },
  URHOHV: {
    unit: '1',
    description: 'Co-polar correlation coefficient, least processed',
    aliases: words('RHOHVu uncorrected_cross_correlation_ratio unfiltered_cross_correlation_ratio'),
  },
  PHIDP: {
    unit: 'deg',
    description: 'Differential phase',
    cfName: 'radar_differential_phase_hv',
    cfAliases: ['differential_phase_hv', 'radar_total_differential_phase_hv'],
    aliases: words('PHI PSIDP differential_phase DB_PHIDP2 DB_PHIDP uf:PH'),
    fallbackAliases: words('PHIDP_F corrected_differential_phase'),
  },
  UPHIDP: {
    unit: 'deg',
    description: 'Differential phase, least processed',
    aliases: words('uPhiDPu uPhiDP uncorrected_differential_phase unfiltered_differential_phase'),
  },
  KDP: {
    unit: 'deg/km',
    description: 'Specific differential phase',
    cfName: 'radar_specific_differential_phase_hv',
    cfAliases: ['specific_differential_phase_hv'],
    aliases: words('specific_differential_phase DB_KDP2 DB_KDP uf:KD'),
    fallbackAliases: words('KDP_F corrected_specific_differential_phase'),
  },
  VRADH: {
    unit: 'm/s',
    description: 'Radial velocity, positive away',
    cfName: 'radial_velocity_of_scatterers_away_from_instrument_h',
    cfAliases: ['radial_velocity_of_scatterers_away_from_instrument'],
    aliases: words('VRAD VEL V VH VR VE velocity mean_doppler_velocity DB_VEL2 DB_VEL'),
    fallbackAliases: words('VEL_F'),
  },
  UVRADH: { unit: 'm/s', description: 'Radial velocity, least processed', aliases: words('Vu UVH UVRAD') },
  VRADDH: {
    unit: 'm/s',
    description: 'Radial velocity, dealiased',
    fallbackAliases: words('corrected_velocity'),
  },
  VRADV: { unit: 'm/s', description: 'Radial velocity, vertical', aliases: words('gamic:VV rainbow:Vv') },
  WRADH: {
    unit: 'm/s',
    description: 'Spectrum width',
    cfName: 'radar_doppler_spectrum_width_h',
    cfAliases: ['doppler_spectrum_width', 'radar_doppler_spectrum_width'],
    aliases: words('WRAD WIDTH SW W WH spectrum_width spectral_width DB_WIDTH2 DB_WIDTH'),
    fallbackAliases: words('WIDTH_F corrected_spectrum_width'),
  },
  UWRADH: { unit: 'm/s', description: 'Spectrum width, least processed', aliases: words('Wu UWH UWRAD') },
  WRADV: { unit: 'm/s', description: 'Spectrum width, vertical', aliases: words('gamic:WV rainbow:Wv') },
  SNRH: {
    unit: 'dB',
    description: 'Signal-to-noise ratio',
    cfName: 'radar_signal_to_noise_ratio_h',
    cfAliases: ['signal_to_noise_ratio', 'radar_signal_to_noise_ratio'],
    aliases: words('SNR SNRHC signal_to_noise_ratio signal_to_noise_ratio_copolar_h DB_SNR16 DB_SNR8'),
  },
  SNRV: {
    unit: 'dB',
    description: 'Signal-to-noise ratio, vertical',
    aliases: words('SNRVC signal_to_noise_ratio_copolar_v'),
  },
  SQIH: {
    unit: '1',
    description: 'Signal quality index',
    cfName: 'radar_normalized_coherent_power_h',
    cfAliases: ['normalized_coherent_power'],
    aliases: words('SQI NCP normalized_coherent_power DB_SQI2 DB_SQI uf:SQ'),
  },
  LDR: {
    unit: 'dB',
    description: 'Linear depolarisation ratio',
    cfName: 'radar_linear_depolarization_ratio',
    aliases: words('LDRH linear_depolarization_ratio uf:LR DB_LDRH2 DB_LDRH'),
  },
  CPA: { unit: '1', description: 'Clutter phase alignment' },
  CLIPPED: { unit: '1', description: 'Share of the I/Q samples at the limit of the receiver' },
  CCORH: { unit: 'dB', description: 'Clutter correction', aliases: words('CCOR') },
  CFP: {
    unit: 'dB',
    description: 'Power removed by the clutter filter',
    aliases: words('clutter_filter_power_removed'),
  },
};
