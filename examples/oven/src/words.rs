//! The oven's languages. A text that a dictionary lacks stays in English.

use lcd_backpack_ui::{Dictionary, dictionary};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    English,
    German,
    Russian,
}

pub const LANGUAGES: &[(Language, &str)] = &[
    (Language::English, "English"),
    (Language::German, "Deutsch"),
    (Language::Russian, "Русский"),
];

impl Language {
    pub fn words(self) -> Dictionary {
        match self {
            Self::English => Dictionary::NONE,
            Self::German => GERMAN,
            Self::Russian => RUSSIAN,
        }
    }
}

static GERMAN: Dictionary = dictionary! {
    "Oven" => "Ofen",
    "Profile" => "Profil",
    "Profiles" => "Profile",
    "Step" => "Schritt",
    "Time" => "Zeit",
    "Limits" => "Grenzen",
    "Network" => "Netzwerk",
    "WiFi" => "WLAN",
    "Password" => "Passwort",
    "Language" => "Sprache",
    "Offset" => "Korrektur",
    "Calibrate" => "Kalibrieren",
    "Factory reset" => "Zurücksetzen",
    "Put the probe in ice water" => "Fühler in Eiswasser tauchen",
    "Apply" => "Übernehmen",
    "Overheat! Press Enter" => "Überhitzt! Enter drücken",
    "Ready" => "Bereit",
    "Heating" => "Heizt",
    "No" => "Nein",
    "Yes" => "Ja",
    "Wrong" => "Falsch",
};

static RUSSIAN: Dictionary = dictionary! {
    "Oven" => "Печь",
    "Start" => "Пуск",
    "Profile" => "Профиль",
    "Profiles" => "Профили",
    "Name" => "Имя",
    "Step" => "Шаг",
    "Temp" => "Темп",
    "Time" => "Время",
    "Limits" => "Пределы",
    "Min" => "Мин",
    "Max" => "Макс",
    "Network" => "Сеть",
    "Password" => "Пароль",
    "Language" => "Язык",
    "Service" => "Сервис",
    "Offset" => "Поправка",
    "Calibrate" => "Калибровка",
    "Factory reset" => "Сброс",
    "Put the probe in ice water" => "Опустите датчик в воду со льдом",
    "Apply" => "Применить",
    "Overheat! Press Enter" => "Перегрев! Нажмите Enter",
    "Ready" => "Готово",
    "Heating" => "Нагрев",
    "No" => "Нет",
    "Yes" => "Да",
    "Wrong" => "Ошибка",
};
